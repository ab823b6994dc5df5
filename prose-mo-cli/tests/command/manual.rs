//! Runs the `console` blocks of the docs. A block that follows a line such as "`name.toml`:" is
//! saved under that name first. In the expected output, a line `...` stands for any lines.

#![cfg(unix)]

use crate::Desk;
use crate::support;

fn matches(expected: &[&str], found: &[&str]) -> bool {
    match expected {
        [] => found.is_empty(),
        ["...", rest @ ..] => (0..=found.len()).any(|skipped| matches(rest, &found[skipped..])),
        [line, rest @ ..] => found.first() == Some(line) && matches(rest, &found[1..]),
    }
}

#[test]
fn the_commands_in_the_docs_print_what_the_docs_say() {
    let pages = support::files(&support::repository("docs"))
        .into_iter()
        .filter(|page| page.extension().is_some_and(|extension| extension == "md"));
    let mut commands = 0;
    for page in pages.chain([support::repository("README.md")]) {
        let (desk, text) = (Desk::new(), std::fs::read_to_string(&page).unwrap());
        let parts: Vec<_> = text.split("```").collect();
        for pair in parts.chunks_exact(2) {
            let (language, block) = pair[1].split_once('\n').unwrap();
            if let Some(name) =
                pair[0].trim_end().strip_suffix("`:").and_then(|before| before.rsplit('`').next())
            {
                desk.write(name, block);
            }
            for session in
                format!("\n{block}").split("\n$ ").skip(1).filter(|_| language == "console")
            {
                let session = session.replace("\\\n", "");
                let (command, expected) = session.split_once('\n').unwrap_or((&session, ""));
                let found = desk.shell(&format!("exec 2>&1; {command}")).stdout;
                assert!(
                    matches(&Vec::from_iter(expected.lines()), &Vec::from_iter(found.lines())),
                    "{}: {command}\n{found}",
                    page.display()
                );
                commands += 1;
            }
        }
    }
    assert!(commands > 15, "{commands}");
}
