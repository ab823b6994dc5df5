//! Each kind of slip, put into valid plans.

use fastrand::Rng;
use prose_mo::dm::{Command, CommandKind, Data, Header, Item, MessageOptions, Planner, Script};
use prose_mo::{Access, Constraint, ErrorKind, Format, Partial, Schema, SchemaNode};
use serde_json::json;

use crate::support::random::{for_seeds, pick};
use crate::{check, windows};

/// Makes the slip in a command on this node, if it can be made there, and gives words of its finding.
type Slip = fn(&mut Rng, &SchemaNode<'_>, &mut Command) -> Option<(ErrorKind, String)>;

pub const SLIPS: [Slip; 10] = [
    |rng, node, command| {
        let name = node.name().filter(|name| name.len() > 5)?;
        rename(command, name, &misspelt(rng, name))
    },
    |rng, node, command| {
        let (area, _) = node.uri().split_once("/Policy/Config/")?.1.split_once('/')?;
        rename(command, area, &misspelt(rng, area))
    },
    |_, node, command| {
        let name = node.name().filter(|name| name.to_lowercase() != *name)?;
        rename(command, name, &name.to_lowercase())
    },
    |_, node, command| rename(command, node.name()?, &format!(" {}", node.name()?)),
    |_, node, command| {
        let uri = command.items[0].target.as_mut().filter(|_| node.uri().starts_with("./User"))?;
        *uri = uri.replacen("User", "Device", 1);
        Some((ErrorKind::UnknownNode, "only under `./User`".into()))
    },
    |_, node, command| {
        command.kind = CommandKind::Exec { correlator: None };
        (!node.access().contains(Access::EXEC)).then(|| (ErrorKind::Access, "found Exec".into()))
    },
    |_, node, command| {
        command.items[0].meta.format = Some(Format::Float);
        let format = node.format().filter(|&format| format != Format::Null)?;
        Some((ErrorKind::Format, format!("the Format {format}, found float")))
    },
    |_, node, command| {
        let outside = match node.constraint() {
            Constraint::Range(_, most) => most + 1,
            Constraint::Ints(listed) => listed.iter().max()? + 1,
            _ => return None,
        };
        command.items[0].data = Data::Text(outside.to_string());
        Some((ErrorKind::Value, outside.to_string()))
    },
    |_, _, command| {
        let was_admx = command.items[0].data == Data::Text("<enabled/>".into());
        command.items[0].data = Data::Text("1".into());
        was_admx.then(|| (ErrorKind::Value, "ADMX payload".into()))
    },
    |_, node, command| {
        command.items[0].data = Data::Text("ELEMENTS".into());
        let is_text = node.format() == Some(Format::Chr) && node.constraint() == Constraint::None;
        is_text.then(|| (ErrorKind::Value, "found elements".into()))
    },
];

fn misspelt(rng: &mut Rng, name: &str) -> String {
    let mut name = String::from(name);
    name.insert(rng.usize(1..name.len()), 'q');
    name
}

fn rename(command: &mut Command, name: &str, slip: &str) -> Option<(ErrorKind, String)> {
    let uri = command.items[0].target.as_mut()?;
    let start = format!("{uri}/").rfind(&format!("/{name}/"))? + 1;
    uri.replace_range(start..start + name.len(), slip);
    Some((ErrorKind::UnknownNode, format!("did you mean `{name}`?")))
}

fn leaves(commands: &mut [Command]) -> Vec<&mut Command> {
    let mut all = Vec::new();
    for command in commands {
        match command.kind {
            CommandKind::Atomic(ref mut inner) | CommandKind::Sequence(ref mut inner) => {
                all.extend(leaves(inner))
            }
            _ => all.push(command),
        }
    }
    all
}

fn written(script: &Script) -> String {
    script.to_xml_with(&MessageOptions::new().indent(true)).unwrap().replace("ELEMENTS", "<a/>")
}

/// Makes a slip in one command of a valid plan. Returns whether it could be made there.
pub fn finds(rng: &mut Rng, schema: &Schema, plan: &[Command], slip: Slip) -> bool {
    let mut script = Script::new(plan.to_vec());
    let mut commands = leaves(&mut script.commands);
    let command = commands.swap_remove(rng.usize(..commands.len()));
    let node = schema.find(command.items[0].target.as_ref().unwrap()).unwrap();
    let Some((kind, words)) = slip(rng, &node, command) else { return false };
    let uri = command.items[0].target.clone().unwrap();
    // Another scope, or a node that takes any name, may make it another valid URI.
    if kind == ErrorKind::UnknownNode
        && schema.find(&uri).is_ok_and(|other| other.format() != Some(Format::Null))
    {
        return false;
    }
    let xml = written(&script);
    let errors = Vec::from_iter(check(schema, &xml).into_iter().filter(|found| found.is_error()));
    let [error] = &errors[..] else { panic!("{uri}: {words}: {errors:#?}") };
    let violation = error.violation();
    assert_eq!((violation.kind(), violation.uri()), (kind, &*uri), "{error}");
    assert!(violation.message().contains(&words), "{words}: {error}");
    let line = xml.lines().position(|line| line.contains(&format!(">{uri}<"))).unwrap() + 1;
    assert!((line..line + 8).contains(&violation.line().unwrap()), "{line}: {error}");
    true
}

fn plan(rng: &mut Rng, schema: &Schema) -> Vec<Command> {
    let mut wanted = Partial::from_json(
        schema,
        json!({
            "Kiosk": {"Timeout": rng.u8(1..=60), "AllowCamera": rng.u8(..2), "Banner": "<enabled/>"},
            "Desktop": {"Wallpaper": pick(rng, &["a.png", "a & b.png"])},
            "Tunnel": {"Enabled": rng.bool()},
        })
        .to_string(),
    )
    .unwrap();
    for _ in 0..rng.usize(1..3) {
        let entry =
            format!("./Vendor/MSFT/Tunnel/Profiles/{}", pick(rng, &["a", "b%20c", "%7B1%7D"]));
        wanted.set(&format!("{entry}/Method"), pick(rng, &["EAP", "Certificate"])).unwrap();
    }
    Planner::new().send(&wanted).unwrap().commands
}

#[test]
fn each_slip_in_a_valid_plan_is_the_one_error() {
    let (schema, mut counts) = (windows(), [0; SLIPS.len()]);
    for_seeds(100, |rng| {
        let plan = plan(rng, &schema);
        assert_eq!(check(&schema, written(&Script::new(plan.clone()))), []);
        for (slip, count) in SLIPS.into_iter().zip(&mut counts) {
            *count += usize::from(finds(rng, &schema, &plan, slip));
        }
    });
    assert!(counts.iter().all(|&count| count > 3), "{counts:?}");
}

#[test]
fn each_slip_between_commands_is_the_one_finding() {
    let schema = windows();
    for_seeds(30, |rng| {
        let plan = plan(rng, &schema);
        let found = |commands: Vec<Command>| {
            let findings = check(&schema, written(&Script::new(commands)));
            Vec::from_iter(
                findings.iter().map(|found| (found.is_error(), found.violation().kind())),
            )
        };
        let with = |leaf: &str, format, text| {
            let item = Item::with_text(format!("./Vendor/MSFT/{leaf}"), format, text);
            [plan.clone(), vec![Command::new(CommandKind::Add, vec![item])]].concat()
        };
        let shell = with("Policy/Config/Kiosk/OldShell", Format::Chr, "sh");
        assert_eq!(found(shell), [(false, ErrorKind::Deprecated)]);
        let outside = with("Tunnel/Profiles/d/Method", Format::Chr, "EAP");
        assert_eq!(found(outside), [(false, ErrorKind::Atomicity)]);
        let twice = with("Policy/Config/Kiosk/Banner", Format::Chr, "<disabled/>");
        assert_eq!(found(twice), [(false, ErrorKind::Duplicate)]);

        let mut numbered = Script::new(plan.clone()).into_message(Header::new("s", "d")).commands;
        let mut commands = leaves(&mut numbered);
        rng.shuffle(&mut commands);
        commands[0].id = commands[1].id.clone();
        assert_eq!(found(numbered), [(true, ErrorKind::Duplicate)]);
    });
}
