//! The runtime's table, built at run time. `emit::table` writes the same as code.

use prose_mo_types::__v1::{Constraint, Def};

use super::Node;

impl Node {
    /// The table of this subtree. It is never freed, so this is for a process that loads few schemas.
    pub fn leak_table(&self) -> &'static Def {
        let name = leak(&self.facts.name);
        let mut def = match &self.children[..] {
            [] if self.is_open() => Def::open(name),
            [] => Def::leaf(name, self.format)
                .constrained(self.values.with_constraint(leak_constraint)),
            children => {
                Def::interior(name, Vec::from_iter(children.iter().map(Self::leak_table)).leak())
            }
        };
        def = def
            .occurs(self.occurrence)
            .allows(&[self.facts.access])
            .typed(leak(self.type_name()))
            .under(leak(&self.facts.path));
        (def.is_permanent, def.ignores_case) = (self.facts.is_permanent, self.ignores_case);
        Box::leak(Box::new(def))
    }
}

fn leak(text: &str) -> &'static str {
    text.to_owned().leak()
}

fn leak_constraint(constraint: Constraint<'_>) -> Constraint<'static> {
    match constraint {
        Constraint::Range(least, most) => Constraint::Range(least, most),
        Constraint::Length(least, most, class) => {
            Constraint::Length(least, most, class.to_vec().leak())
        }
        Constraint::Ints(ints) => Constraint::Ints(ints.to_vec().leak()),
        Constraint::Bools(bools) => Constraint::Bools(bools.to_vec().leak()),
        Constraint::Texts(texts) => {
            Constraint::Texts(Vec::from_iter(texts.iter().copied().map(leak)).leak())
        }
        _ => Constraint::None,
    }
}
