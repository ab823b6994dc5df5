//! The ProSe Function's side.

use std::collections::HashMap;

use prose_mo::dm::session::{Event, Outgoing, ServerSession};
use prose_mo::dm::{Message, PlanStyle, plan};
use prose_mo::rel13;

use crate::{IMEI, Mo, Result, empty_mo, function_account, options, random, ue_account};

pub struct Function {
    url: String,
    policy: Mo,
    /// By the query of their `RespURI`. A real server also drops those that have gone quiet.
    sessions: HashMap<String, ServerSession>,
}

impl Function {
    pub fn new(url: &str, policy: Mo) -> Self {
        Self { url: url.into(), policy, sessions: HashMap::new() }
    }

    /// Answers a POST. One without a query starts a session.
    pub fn answer(&mut self, query: Option<&str>, body: &[u8]) -> Result<Outgoing> {
        let (key, mut session) = match query {
            Some(key) => self.sessions.remove_entry(key).ok_or("no such session")?,
            None => self.start(body)?,
        };
        for event in session.receive(body)? {
            match event {
                Event::Accepted(name) => println!("Function: accepted {name:?}"),
                Event::Alert(alert) if alert.provisioning_source::<rel13::Root>().is_some() => {
                    println!("Function: the UE asks for its MO");
                    session.send(plan(&empty_mo(), &self.policy, PlanStyle::Leaves)?);
                }
                Event::Answered(answer) if !answer.is_success() => {
                    println!(
                        "Function: the UE has not taken all of a {}",
                        answer.command.kind.name()
                    );
                }
                _ => {}
            }
        }
        let response = session.next_message()?.ok_or("the session is over")?;
        match session.ending() {
            Some(ending) => println!("Function: session {ending}"),
            None => drop(self.sessions.insert(key, session)),
        }
        Ok(response)
    }

    fn start(&self, body: &[u8]) -> Result<(String, ServerSession)> {
        if Message::read(body)?.header.source != IMEI {
            return Err("no such subscriber".into());
        }
        // Credentials are checked once, so only the UE must be able to find its session again.
        let key = format!("{:032x}", u128::from_le_bytes(random()));
        let session = ServerSession::new(&self.url, options())
            .response_uri(format!("{}?{key}", self.url))
            .credentials(function_account())
            .require(ue_account(), random);
        println!("Function: challenging {IMEI}");
        Ok((key, session))
    }
}
