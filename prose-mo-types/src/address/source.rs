//! What a value can be read from.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::Partial;
use crate::dm::session::{Answer, Event};
use crate::dm::{CommandKind, Item, Message, Meta, StatusCode, references};

/// What an address can [`read`](super::Address::read) from: a device's [`Message`], the [`Item`]s of
/// its Results, a session's [`Answer`] or [`Event`]s, or a [`Partial`].
#[diagnostic::on_unimplemented(
    message = "an address cannot read from `{Self}`",
    label = "expected a `Message`, a session's `Answer` or events, or a `Partial`"
)]
pub trait Source {
    #[doc(hidden)]
    fn mo_contents(&self) -> Contents<'_>;
}

pub enum Contents<'a> {
    Tree(&'a Partial),
    Replies(Replies<'a>),
}

#[derive(Default)]
pub struct Replies<'a> {
    /// Each with the `Meta` that holds for it.
    pub(super) results: Vec<(&'a Item, Meta)>,
    /// The status of each Get, with its target.
    pub(super) statuses: Vec<(StatusCode, &'a str)>,
    /// The URIs of the Gets, with their `?` parts.
    pub(super) asked: Vec<&'a str>,
}

impl<'a> Replies<'a> {
    fn add(&mut self, answer: &'a Answer) {
        if answer.command.kind == CommandKind::Get {
            self.results.extend(answer.results.iter().map(|item| (item, item.meta.clone())));
            let asked = answer.command.items.iter().filter_map(|item| item.target.as_deref());
            self.asked.extend(asked.clone());
            for (code, target) in &answer.statuses {
                match target {
                    Some(target) => self.statuses.push((*code, target)),
                    // It then holds for every item.
                    None => self.statuses.extend(asked.clone().map(|target| (*code, target))),
                }
            }
        }
        answer.inner.iter().for_each(|inner| self.add(inner));
    }
}

#[diagnostic::do_not_recommend]
impl Source for Answer {
    fn mo_contents(&self) -> Contents<'_> {
        let mut replies = Replies::default();
        replies.add(self);
        Contents::Replies(replies)
    }
}

#[diagnostic::do_not_recommend]
impl Source for [Event] {
    fn mo_contents(&self) -> Contents<'_> {
        let mut replies = Replies::default();
        for event in self {
            match event {
                Event::Answered(answer) => replies.add(answer),
                Event::DevInfo(items) => {
                    replies.results.extend(items.iter().map(|item| (item, item.meta.clone())));
                }
                _ => {}
            }
        }
        Contents::Replies(replies)
    }
}

/// An [`Event`] holds its answer in a box.
#[diagnostic::do_not_recommend]
impl<T: Source + ?Sized> Source for Box<T> {
    fn mo_contents(&self) -> Contents<'_> {
        (**self).mo_contents()
    }
}

#[diagnostic::do_not_recommend]
impl Source for Partial {
    fn mo_contents(&self) -> Contents<'_> {
        Contents::Tree(self)
    }
}

#[diagnostic::do_not_recommend]
impl Source for [Item] {
    fn mo_contents(&self) -> Contents<'_> {
        let results = self.iter().map(|item| (item, item.meta.clone())).collect();
        Contents::Replies(Replies { results, ..Replies::default() })
    }
}

#[diagnostic::do_not_recommend]
impl<T> Source for Vec<T>
where
    [T]: Source,
{
    fn mo_contents(&self) -> Contents<'_> {
        self.as_slice().mo_contents()
    }
}

#[diagnostic::do_not_recommend]
impl Source for Message {
    fn mo_contents(&self) -> Contents<'_> {
        let mut replies = Replies { asked: references(&self.commands), ..Replies::default() };
        for command in &self.commands {
            match &command.kind {
                CommandKind::Results(_) => replies
                    .results
                    .extend(command.items.iter().map(|item| (item, item.meta.or(&command.meta)))),
                CommandKind::Status { code, of, .. } if of.command_name == "Get" => {
                    replies.statuses.extend(of.targets.iter().map(|target| (*code, &**target)));
                }
                _ => {}
            }
        }
        Contents::Replies(replies)
    }
}
