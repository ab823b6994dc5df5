//! A ProSe Function and a UE hold an OMA DM session over HTTP, on a loopback port.
//!
//! The UE asks for its management object and is challenged. It then gets every node of Release 13,
//! in messages of at most 4,000 bytes, and with that is authorised to announce.

mod function;
mod http;
mod ue;

use std::net::{Ipv4Addr, TcpListener};
use std::thread;
use std::time::Duration;

use prose_mo::dm::session::{Account, SessionOptions};
use prose_mo::ue::{Service, Situation, Ue};
use prose_mo::{Document, rel13};

type Mo = Document<rel13::Root>;
type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

const IMEI: &str = "IMEI:001010123456789";
const FUNCTION: &str = "prose-function.example";
const MAX_MESSAGE_SIZE: u64 = 4000;

fn main() -> Result<()> {
    let policy: Mo = serde_json::from_str(include_str!("../policy.json"))?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let url = format!("http://{}/dm", listener.local_addr()?);
    let mut function = function::Function::new(&url, policy.clone());
    println!("Function: listening at {url}");
    thread::spawn(move || {
        if let Err(error) = http::serve(listener, |query, body| function.answer(query, body)) {
            eprintln!("Function: {error}");
        }
    });

    let (now, home) = (Duration::ZERO, "00101".parse()?);
    let at_home = Situation::served(now, &home);
    let mut mo = empty_mo();
    let mut ue = Ue::new(mo.clone(), now);
    let denial = ue.authorise(Service::Announcing, &at_home).err().ok_or("authorised too soon")?;
    println!("UE: may not announce: {denial}");

    ue::fetch(&url, &mut mo)?;
    assert_eq!(mo, policy);
    ue.reauthorise(mo, now);
    let expires = ue.authorise(Service::Announcing, &at_home)?.expires.ok_or("no T4005 runs")?;
    println!("UE: may announce in PLMN {home} for {} minutes", expires.as_secs() / 60);
    Ok(())
}

fn empty_mo() -> Mo {
    Document::new(rel13::Root::new()).with_node_name("ProSe")
}

fn options() -> SessionOptions {
    SessionOptions::new().max_message_size(MAX_MESSAGE_SIZE)
}

// A real UE has these in its DM account, and a real Function in its database, each with the nonce
// that the last session left.
fn ue_account() -> Account {
    Account::md5("ue-1", "the UE's password")
}

fn function_account() -> Account {
    Account::md5(FUNCTION, "the Function's password")
}

fn random() -> [u8; 16] {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).expect("the system has no randomness");
    bytes
}
