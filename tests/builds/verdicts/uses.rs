//! A use of every item of a module, as a line of Rust each. They find it under the name `new`, and
//! the module that they were written for under `old`.

use super::source::{Address, Field, Module, Type};

/// What all the lines need.
pub const COMMON: &str = "
pub use prose_mo_types::{__v1::{Def, Table}, AnyNode, Format, Named, lookup::List, prelude::*};
pub fn any<T>() -> T { panic!() }
pub const fn is(a: &str, b: &str) -> bool {
    let (a, b, mut at) = (a.as_bytes(), b.as_bytes(), 0);
    while at < a.len() && at < b.len() && a[at] == b[at] { at += 1 }
    at == a.len() && at == b.len()
}
pub const fn is_heir(old: &Def, new: &Def, renames: &[(&str, &str)]) -> bool {
    match renames {
        [] => is(old.name, new.name),
        [(from, to), rest @ ..] => (is(old.name, from) && is(new.name, to)) || is_heir(old, new, rest),
    }
}
pub const fn is_like(old: &Def, new: &Def) -> bool { old.format.unwrap() as u8 == new.format.unwrap() as u8 }
";

pub struct Use {
    /// The path of the type, and `::` with the member if it is about one.
    pub owner: String,
    pub member: String,
    /// The other types and the fields that it needs.
    pub mentions: Vec<String>,
    pub line: String,
    /// A constant that fails to evaluate if the item compiles but stands for another node.
    pub is_probe: bool,
}

impl Use {
    pub fn item(&self) -> String {
        format!("{}{}", self.owner, self.member)
    }
}

struct Writer<'a> {
    module: &'a Module,
    owner: &'a str,
    uses: &'a mut Vec<Use>,
}

pub fn all(module: &Module) -> Vec<Use> {
    let mut uses = Vec::new();
    for owner in module.paths() {
        let (home, mut writer) = (module.home(owner), Writer { module, owner, uses: &mut uses });
        writer.code("", &[home], format!("let _: new::{home} = any::<T>();"));
        writer.traits(&module.types[home]);
        writer.leaf(&module.types[home]);
        writer.interior(&module.types[home]);
        for root in
            module.addresses.iter().filter(|root| root.parent.is_none() && root.path == home)
        {
            if !root.takes_name {
                writer.code("address", &[], "T::address();".into());
            }
            let start = if root.takes_name { "address_at(..)" } else { "address()" };
            writer.address(root, start, "T::address_at(\"\").unwrap()", &[]);
        }
        if home == module.home("Root") {
            let test =
                "(is_heir(was, now, RENAMES) && is(was.path, now.path)) || !is_like(was, now)";
            writer.probe(
                "",
                &format!("let (was, now) = (old::{owner}::DEF, T::DEF);"),
                test.into(),
            );
        }
    }
    uses
}

impl Writer<'_> {
    fn add(&mut self, member: &str, mentions: &[&str], line: String, is_probe: bool) {
        // `T` stands for the type at hand.
        let path = format!("new::{}", self.owner);
        let pieces = line.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_');
        let line = pieces.map(|piece| match piece.strip_prefix('T') {
            Some(rest) if rest.len() == 1 && !rest.starts_with(char::is_alphanumeric) => {
                format!("{path}{rest}")
            }
            _ => piece.to_owned(),
        });
        self.uses.push(Use {
            owner: self.owner.into(),
            member: if member.is_empty() { String::new() } else { format!("::{member}") },
            mentions: mentions.iter().map(|&path| path.to_owned()).collect(),
            line: line.collect(),
            is_probe,
        });
    }

    fn code(&mut self, member: &str, mentions: &[&str], body: String) {
        self.add(member, mentions, format!("fn use_{}() {{ {body} }}", self.uses.len()), false);
    }

    fn probe(&mut self, member: &str, setup: &str, test: String) {
        self.add(member, &[], format!("const _: () = {{ {setup} assert!({test}) }};"), true);
    }

    fn traits(&mut self, defined: &Type) {
        if defined.traits.iter().any(|name| name.ends_with("Default")) {
            self.code("default", &[], "T::default();".into());
        }
        let known = ["Clone", "Copy", "PartialEq", "Eq", "Ord"].into_iter();
        let bounds =
            Vec::from_iter(known.filter(|known| defined.traits.iter().any(|name| name == known)));
        self.code("", &[], format!("fn has<X: {}>() {{}} has::<T>();", bounds.join(" + ")));
    }

    fn leaf(&mut self, defined: &Type) {
        let inner = &defined.inner;
        let make = match defined.kinds[0].as_str() {
            "interior" => return,
            "null" => return self.code("", &[], "let _ = T; let T {} = any();".into()),
            "text" | "bytes" | "scalar" => format!("let _: T = T::new(any::<{inner}>());"),
            "flags" => "let _ = (T::new(1) | T::from(2)).contains(any());".into(),
            "text_enum" | "scalar_enum" => {
                let arms = defined.values.keys().map(|name| format!("T::{name} => {{}}"));
                format!(
                    "match T::try_from({}).unwrap() {{ {} }}",
                    value(inner),
                    String::from_iter(arms)
                )
            }
            _ => format!("let _: Result<T, prose_mo_types::Error> = T::new(any::<{inner}>());"),
        };
        let read = match inner.as_str() {
            "String" => "let _: &str = any::<T>().as_str();".into(),
            "Vec<u8>" => "let _: &[u8] = any::<T>().as_bytes();".into(),
            _ => format!("let _: {inner} = any::<T>().get();"),
        };
        self.code("", &[], make + &read);
        for name in defined.values.keys() {
            self.code(name, &[], format!("let _: T = T::{name};"));
        }
    }

    fn interior(&mut self, defined: &Type) {
        if defined.kinds.iter().any(|kind| kind == "list") {
            self.code("", &[], "let _: T = any::<T>().into_iter().collect();".into());
        }
        let owner = self.owner;
        for field in &defined.fields {
            let (name, mentions) = (&field.name, Vec::from_iter(field.path.as_deref()));
            self.code(name, &mentions, format!("let _: {} = any::<T>().{name};", typed(field)));
            if field.path.is_none() {
                continue;
            }
            let (untyped, generic) = (self.untyped(field), field.wrapper.replace('_', "X"));
            let setup = format!(
                "const fn of<P, X: Table>(_: fn(P) -> {generic}) -> &'static Def {{ X::DEF }} \
                 let (was, is) = (of(|x: old::{owner}| x.{name}), of(|x: T| x.{name})); {}",
                untyped
                    .iter()
                    .map(|value| format!("let _ = |mut x: T| x.{name} = {value};"))
                    .collect::<String>()
            );
            let unlike = if untyped.is_some() { "" } else { " || !is_like(was, is)" };
            self.probe(name, &setup, format!("is_heir(was, is, RENAMES){unlike}"));
        }
        let listed =
            defined.fields.iter().find(|field| Some(&field.name) == defined.listed.as_ref());
        if let Some(path @ Some(_)) = listed.map(|field| field.path.clone()) {
            self.insert(&Field { name: String::new(), wrapper: "_".into(), path });
        }
        if defined.kinds[0] == "interior" {
            self.constructor(&defined.parameters);
        }
    }

    fn insert(&mut self, entry: &Field) {
        let call = |value: String| format!("any::<T>().insert(\"a\", {value});");
        let (typed, untyped) = (format!("any::<{}>()", typed(entry)), self.untyped(entry));
        self.code("insert", &Vec::from_iter(entry.path.as_deref()), call(typed.clone()));
        let unlike = if untyped.is_some() { "" } else { " || !is_like(was, is)" };
        let setup = format!(
            "let (was, is) = (<old::{} as List>::Entry::DEF, <T as List>::Entry::DEF); let _ = || {{ {} }};",
            self.owner,
            call(untyped.unwrap_or(typed))
        );
        // An open subtree takes any value, and is no node of the DDF.
        self.probe(
            "insert",
            &setup,
            format!("is.format.is_none() || is_heir(was, is, RENAMES){unlike}"),
        );
    }

    fn constructor(&mut self, parameters: &[Field]) {
        let list = |spell: &dyn Fn(usize, &Field) -> String, joint: &str| {
            Vec::from_iter(parameters.iter().enumerate().map(|(at, field)| spell(at, field)))
                .join(joint)
        };
        let mentions = Vec::from_iter(parameters.iter().filter_map(|field| field.path.as_deref()));
        let types = list(&|_, field| typed(field), ", ");
        self.code("new", &mentions, format!("let _: fn({types}) -> T = T::new;"));
        let setters = list(&|_, field| format!(".{}(any::<{}>())", field.name, typed(field)), "");
        self.code("new", &mentions, format!("let _: T = T::builder(){setters}.build().unwrap();"));
        if parameters.is_empty() {
            return;
        }
        let setup = format!(
            "const fn of<R, {}>(_: fn({}) -> R) -> [&'static Def; {}] {{ [{}] }} \
             let (was, is) = (of(old::{}::new), of(T::new)); let _ = || T::new({});",
            list(&|at, _| format!("X{at}: Table"), ", "),
            list(&|at, field| field.wrapper.replace('_', &format!("X{at}")), ", "),
            parameters.len(),
            list(&|at, _| format!("X{at}::DEF"), ", "),
            self.owner,
            list(
                &|_, field| self.untyped(field).unwrap_or(format!("any::<{}>()", typed(field))),
                ", "
            ),
        );
        let are_heirs = list(&|at, _| format!("is_heir(was[{at}], is[{at}], RENAMES)"), " && ");
        let unlike = |at, field: &Field| match self.untyped(field) {
            Some(_) => String::new(),
            None => format!(" || !is_like(was[{at}], is[{at}])"),
        };
        let test = format!("{are_heirs}{}", list(&unlike, ""));
        self.probe("new", &setup, test);
    }

    /// `way` has the fields and types that `chain` passes.
    fn address(&mut self, address: &Address, member: &str, chain: &str, way: &[String]) {
        let (module, path) = (self.module, &address.path);
        let mentions = Vec::from_iter(way.iter().chain([path]).map(String::as_str));
        for verb in address.verbs.iter().map(|verb| verb.to_lowercase()) {
            let takes_value = matches!(verb.as_str(), "add" | "replace");
            let value = if takes_value { format!("any::<new::{path}>()") } else { String::new() };
            self.code(&format!("{member}.{verb}"), &mentions, format!("{chain}.{verb}({value});"));
        }
        let children = module.addresses.iter().filter(|child| child.parent.as_ref() == Some(path));
        for child @ Address { step, .. } in children.filter(|child| child.path != "AnyNode") {
            let (shown, call) = if child.takes_name { ("..", "\"\").unwrap(") } else { ("", "") };
            let fields = [step, "entries"].map(|field| format!("{path}::{field}"));
            let way = [way, &fields[..1 + usize::from(child.takes_name)]].concat();
            self.address(
                child,
                &format!("{member}.{step}({shown})"),
                &format!("{chain}.{step}({call})"),
                &way,
            );
        }
    }

    /// A value for the field of a leaf, in which no generated type is named.
    fn untyped(&self, field: &Field) -> Option<String> {
        let inner = &self.module.types[self.module.home(field.path.as_ref()?)].inner;
        let leaf = (!inner.is_empty()).then(|| value(inner) + ".try_into().unwrap()")?;
        Some(field.wrapper.rsplit('<').skip(1).fold(leaf, |value, wrapper| match wrapper {
            "Named" => format!("Named::new(\"a\", {value})"),
            "Option" => format!("Some({value})"),
            _ => format!("vec![{value}]"),
        }))
    }
}

fn value(inner: &str) -> String {
    if inner == "String" { "\"a\"".into() } else { format!("any::<{inner}>()") }
}

fn typed(field: &Field) -> String {
    field
        .wrapper
        .replace('_', &field.path.as_ref().map_or("AnyNode".into(), |path| format!("new::{path}")))
}
