//! What cannot be undone: Exec and alerts.

use alloc::string::String;
use alloc::vec::Vec;

use super::flow::{Flow, Stage};
use super::hooks::{Execution, PromptKind};
use super::refusal::{Refusal, Verdict, allow};
use super::run::Run;
use crate::dm::address::to_uri;
use crate::dm::alert::{ABORT, NEXT_MESSAGE, NO_END_OF_DATA};
use crate::dm::{CommandKind, Item, Meta, StatusCode};
use crate::schema::Access;

impl Flow<'_, '_, '_, '_> {
    /// Runs the answer's Exec, if it has one that waits. Returns whether that went well.
    pub(super) fn execute(&mut self, index: usize) -> bool {
        let answer = &mut self.answers[index];
        let (Some(uri), Some(item), CommandKind::Exec { correlator }) =
            (answer.exec.take(), answer.item, &answer.command.kind)
        else {
            return true;
        };
        let Some(handler) = &mut self.run.client.hooks.exec else {
            answer.verdict =
                Err(Refusal::new(StatusCode::NOT_SUPPORTED, "nothing here runs an Exec"));
            return false;
        };
        if let Stage::Rehearsal { has_exec } = &mut self.stage {
            *has_exec = true;
            return true;
        }
        let mut item = item.clone();
        let Meta { format, type_name, size, .. } = answer.meta.clone();
        (item.meta.format, item.meta.type_name, item.meta.size) = (format, type_name, size);
        let code =
            handler(&Execution { uri: &uri, item: &item, correlator: correlator.as_deref() });
        answer.verdict = Err(Refusal::new(code, "the handler of the Exec gave this status"));
        let (turn, verdict) = (answer.turn, answer.verdict.clone());
        self.settle(turn, verdict);
        code.is_success()
    }

    pub(super) fn alert(&mut self, code: u16, items: &[Item], turn: usize) -> Verdict<Vec<Item>> {
        self.is_aborted = code == ABORT;
        let Some(kind) = PromptKind::of_alert(code) else {
            return match code {
                NEXT_MESSAGE | ABORT | NO_END_OF_DATA => Ok(Vec::new()),
                _ => Err(Refusal::new(
                    StatusCode::NOT_SUPPORTED,
                    "the device does not have this alert",
                )),
            };
        };
        // The user is not asked before an Exec that comes earlier has run.
        if self.stage == (Stage::Rehearsal { has_exec: true }) {
            return self.earlier(turn).unwrap_or(Ok(Vec::new()));
        }
        let verdict = self.earlier(turn).unwrap_or_else(|| self.run.client.hooks.ask(kind, items));
        self.settle(turn, verdict.clone());
        verdict
    }
}

impl Run<'_, '_, '_> {
    /// The URI of the item's node, if the server may have it executed.
    pub(super) fn executable(&mut self, item: &Item) -> Verdict<String> {
        let address = self.address(item)?;
        allow(address.query.is_none(), "a property cannot be executed")?;
        // An entry is only there once it has been added.
        if let Some((access, acl)) = self.latent_leaf(&address.names, false) {
            let acl = String::from(acl);
            self.client.rights.check(Access::EXEC, access, &acl)?;
            return Ok(to_uri(&address.names));
        }
        let place = self.existing(&address.names)?;
        self.check(Access::EXEC, place).map(|()| self.editor.uri(place))
    }
}
