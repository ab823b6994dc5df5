//! The public items of a module, read from its source as a user would read them.

use std::collections::BTreeMap;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

#[derive(Default)]
pub struct Module {
    /// By the paths of their definitions.
    pub types: BTreeMap<String, Type>,
    /// Re-exports and aliases, with the path that each leads to.
    pub links: BTreeMap<String, String>,
    pub addresses: Vec<Address>,
}

pub struct Address {
    /// The type that the step is taken from, unless this is a root.
    pub parent: Option<String>,
    /// The method, or nothing for a root.
    pub step: String,
    /// For a root, whether it needs its URI.
    pub takes_name: bool,
    pub path: String,
    pub verbs: Vec<String>,
}

#[derive(Default)]
pub struct Type {
    pub traits: Vec<String>,
    pub fields: Vec<Field>,
    /// Those of `new`, for a struct with fields.
    pub parameters: Vec<Field>,
    /// The first words of its calls of `impl_node!`.
    pub kinds: Vec<String>,
    /// The field that `insert` adds to.
    pub listed: Option<String>,
    /// The Rust type of a leaf's value.
    pub inner: String,
    /// Its variants or flags, with their values.
    pub values: BTreeMap<String, String>,
}

pub struct Field {
    pub name: String,
    /// Such as `Option<_>`.
    pub wrapper: String,
    /// From the top of the module. `None` for `AnyNode`.
    pub path: Option<String>,
}

impl Module {
    pub fn read(source: &str) -> Self {
        let mut module = Self::default();
        module.items(source.parse().unwrap(), "");
        module
    }

    /// The path of the definition that `path` leads to.
    pub fn home<'a>(&'a self, path: &'a str) -> &'a str {
        self.links.get(path).map_or(path, |target| self.home(target))
    }

    pub fn paths(&self) -> impl Iterator<Item = &String> {
        self.types.keys().chain(self.links.keys())
    }

    fn read_addresses(&mut self, tokens: &TokenStream, block: Option<(&str, String)>) {
        for Item { words, inside, last_list: verbs, .. } in items(tokens.clone()) {
            let text = words[1..].concat();
            let (step, rest) = text.split_once("->").unwrap_or(("", &text));
            let path = rest.trim_end_matches("+Placed").trim_end_matches(':').to_owned();
            let (parent, takes_name) = match (&block, words[0].as_str()) {
                (Some((keyword, parent)), _) => (Some(parent.clone()), *keyword == "entries"),
                (None, "root") => (None, !text.ends_with("+Placed")),
                (None, keyword) => {
                    self.read_addresses(&inside[0], Some((keyword, path)));
                    continue;
                }
            };
            self.addresses.push(Address { parent, step: step.into(), takes_name, path, verbs });
        }
    }

    fn items(&mut self, tokens: TokenStream, within: &str) {
        for Item { derives, words, inside, .. } in items(tokens) {
            let words = Vec::from_iter(words.iter().map(String::as_str));
            let path = |name: &str| format!("{within}{name}");
            match words[..] {
                ["mod", "__generated"] => self.items(inside[0].clone(), within),
                ["pub", "mod", name] if !name.starts_with('_') => {
                    self.items(inside[0].clone(), &format!("{within}{name}::"));
                }
                ["pub", "use", ref target @ .., name] if name != "*" && !name.starts_with('_') => {
                    self.links.insert(path(name), resolve(within, &(target.concat() + name)));
                }
                ["pub", "type", name, "=", target] => {
                    drop(self.links.insert(path(name), path(target)))
                }
                ["pub", keyword @ ("struct" | "enum"), name] => {
                    let defined = self.types.entry(path(name)).or_default();
                    defined.traits = derives;
                    match inside.first().filter(|_| keyword == "struct").map(parts) {
                        Some(parts) if parts[0].starts_with("pub") => {
                            defined.fields =
                                parts.iter().map(|part| field(&part[3..], within)).collect();
                        }
                        Some(parts) => defined.inner = parts.concat(),
                        None => {}
                    }
                }
                ["impl", .., "Default", "for", name] => {
                    self.types.entry(path(name)).or_default().traits.push("Default".into());
                }
                ["impl", name] => {
                    self.types.entry(path(name)).or_default().members(&inside[0], within)
                }
                [.., "addresses", "!"] => self.read_addresses(&inside[0], None),
                ["impl_node", "!"] => {
                    let mut head = inside[0].clone().into_iter().map(|token| token.to_string());
                    let (kind, name) = (head.next().unwrap(), head.next().unwrap_or_default());
                    if let Some(defined) = self.types.get_mut(&path(&name)) {
                        defined.glue(kind, &parts(&inside[0]));
                    }
                }
                _ => {}
            }
        }
    }
}

impl Type {
    fn members(&mut self, body: &TokenStream, within: &str) {
        for Item { words, inside, .. } in items(body.clone()) {
            match &Vec::from_iter(words.iter().map(String::as_str))[..] {
                ["pub", "fn", "new", ..] => {
                    self.parameters =
                        parts(&inside[0]).iter().map(|part| field(part, within)).collect();
                }
                ["pub", "const", name, ":", "Self", "=", "Self"] => {
                    self.values.insert((*name).into(), inside[0].to_string());
                }
                _ => {}
            }
        }
    }

    fn glue(&mut self, kind: String, arguments: &[String]) {
        if kind.ends_with("_enum") {
            self.inner = if kind == "text_enum" { "String".into() } else { arguments[2].clone() };
            let values = arguments.iter().filter_map(|argument| argument.split_once('='));
            self.values.extend(values.map(|(name, value)| (name.into(), value.into())));
        }
        match kind.as_str() {
            "list" => self.listed = Some("entries".into()),
            "entries" => self.listed = Some(arguments[2].clone()),
            _ => {}
        }
        self.kinds.push(kind);
    }
}

#[derive(Default)]
struct Item {
    /// What stands in its last square brackets.
    last_list: Vec<String>,
    derives: Vec<String>,
    /// Its tokens, without attributes and groups.
    words: Vec<String>,
    inside: Vec<TokenStream>,
}

fn items(tokens: TokenStream) -> Vec<Item> {
    let (mut items, mut item) = (Vec::new(), Item::default());
    for token in tokens {
        let mut is_last = false;
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
                item.last_list = parts(&group.stream());
                if let [name, TokenTree::Group(list)] = &Vec::from_iter(group.stream())[..]
                    && name.to_string() == "derive"
                {
                    item.derives.extend(parts(&list.stream()));
                }
            }
            TokenTree::Group(group) => {
                is_last = group.delimiter() == Delimiter::Brace;
                item.inside.push(group.stream());
            }
            other => match other.to_string().as_str() {
                ";" => is_last = true,
                "#" => {}
                word => item.words.push(word.into()),
            },
        }
        if is_last {
            items.push(std::mem::take(&mut item));
        }
    }
    items
}

/// What stands between the commas, without attributes and spaces.
fn parts(tokens: &TokenStream) -> Vec<String> {
    let words = tokens.clone().into_iter().filter(|token| !matches!(token, TokenTree::Group(_)));
    let words = Vec::from_iter(words.map(|token| token.to_string()).filter(|word| word != "#"));
    words.split(|word| word == ",").filter(|part| !part.is_empty()).map(<[_]>::concat).collect()
}

fn field(text: &str, within: &str) -> Field {
    let (name, rust_type) = text.split_once(':').unwrap();
    let start = rust_type.rfind('<').map_or(0, |at| at + 1);
    let inner = rust_type[start..].trim_end_matches('>');
    Field {
        name: name.into(),
        wrapper: format!("{}_{}", &rust_type[..start], &rust_type[start + inner.len()..]),
        path: (inner != "AnyNode").then(|| format!("{within}{inner}")),
    }
}

fn resolve(within: &str, path: &str) -> String {
    let mut names = Vec::from_iter(within.split_terminator("::"));
    for name in path.split("::") {
        if name == "super" { names.truncate(names.len() - 1) } else { names.push(name) }
    }
    names.join("::")
}
