//! What a client asks of its caller.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;

use super::refusal::{Refusal, Verdict, require};
use crate::ErrorKind;
use crate::dm::{Data, Item, StatusCode};
use crate::text::chars;

#[derive(Default)]
pub(super) struct Hooks<'h> {
    pub(super) exec: Option<Box<ExecHandler<'h>>>,
    pub(super) prompt: Option<Box<PromptHandler<'h>>>,
    pub(super) value: Option<Box<ValueSource<'h>>>,
    /// Gives a `TStamp`.
    pub(super) clock: Option<Box<dyn FnMut() -> String + 'h>>,
}

type ExecHandler<'h> = dyn FnMut(&Execution<'_>) -> StatusCode + 'h;
type ValueSource<'h> = dyn FnMut(&str) -> Option<String> + 'h;
type PromptHandler<'h> = dyn FnMut(&Prompt<'_>) -> Response + 'h;

/// An Exec that is to run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Execution<'a> {
    /// The node's URI, as the tree spells it.
    pub uri: &'a str,
    /// The item. Its `Meta` is completed from those of the commands around it.
    pub item: &'a Item,
    /// The `Correlator`, for the Generic Alert that reports the result later.
    pub correlator: Option<&'a str>,
}

/// What a server shows or asks the user, with one of the alerts 1100 to 1104.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Prompt<'a> {
    /// Which alert it is.
    pub kind: PromptKind,
    /// The text to show.
    pub text: &'a str,
    /// How to show it, as it was sent, such as `MINDT=10&DR=1`.
    pub options: &'a str,
    /// What there is to choose from.
    pub choices: Vec<&'a str>,
}

/// The kinds of [`Prompt`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PromptKind {
    /// 1100: a notice. [`Response::Yes`] says that it was shown.
    Display,
    /// 1101: yes or no.
    Confirmation,
    /// 1102: asks for [`Response::Text`].
    Input,
    /// 1103: asks for [`Response::Chosen`] with one choice.
    SingleChoice,
    /// 1104: asks for [`Response::Chosen`] with any number of choices.
    MultipleChoice,
}

/// The user's answer to a [`Prompt`]. One that does not fit its prompt gets 500.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Response {
    /// Agreed, or seen: 200.
    Yes,
    /// Refused: 304.
    No,
    /// Cancelled: 214.
    Cancel,
    /// What the user typed: 200.
    Text(String),
    /// Indices into [`Prompt::choices`]: 200. The server gets them counted from 1.
    Chosen(Vec<usize>),
}

impl PromptKind {
    pub(super) fn of_alert(code: u16) -> Option<Self> {
        use PromptKind::{Confirmation, Display, Input, MultipleChoice, SingleChoice};
        let kinds = [Display, Confirmation, Input, SingleChoice, MultipleChoice];
        kinds.get(usize::from(code.checked_sub(1100)?)).copied()
    }
}

impl Hooks<'_> {
    /// Asks the user, and returns the items of the alert's status.
    pub(super) fn ask(&mut self, kind: PromptKind, items: &[Item]) -> Verdict<Vec<Item>> {
        use PromptKind::{Confirmation, Display, Input, MultipleChoice, SingleChoice};
        let nobody = (StatusCode::NOT_SUPPORTED, "there is no user to ask");
        let handler = self.prompt.as_mut().ok_or(nobody)?;
        let mut texts = items.iter().map(|item| match &item.data {
            Data::Text(text) => text.as_str(),
            _ => "",
        });
        let lack = (StatusCode::INCOMPLETE, "expected an item of options and one of text");
        let (options, text) = texts.next().zip(texts.next()).ok_or(lack)?;
        let prompt = Prompt { kind, text, options, choices: texts.collect() };
        let item = |text| Item { data: Data::Text(text), ..Item::default() };
        let (fits, items) = match handler(&prompt) {
            Response::No => return Err(Refusal::new(StatusCode::NOT_MODIFIED, "the user said no")),
            Response::Cancel => {
                return Err(Refusal::new(StatusCode::CANCELLED, "the user cancelled"));
            }
            Response::Yes => (matches!(kind, Display | Confirmation), Vec::new()),
            Response::Text(text) => (
                kind == Input && chars::check_xml(&text, ErrorKind::Value).is_ok(),
                vec![item(text)],
            ),
            Response::Chosen(chosen) => (
                (kind == MultipleChoice || (kind == SingleChoice && chosen.len() == 1))
                    && chosen.iter().all(|&index| index < prompt.choices.len()),
                chosen.iter().map(|index| item(index.saturating_add(1).to_string())).collect(),
            ),
        };
        require(fits, StatusCode::FAILED, "the user's response does not fit the prompt")?;
        Ok(items)
    }
}
