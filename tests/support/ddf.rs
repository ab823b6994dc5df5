//! DDF text, in short.

pub fn tree(nodes: &str) -> String {
    format!("<MgmtTree xmlns:MSFT=\"urn:ms\"><VerDTD>1.2</VerDTD>\n{nodes}</MgmtTree>\n")
}

/// `more` goes into `DFProperties`.
pub fn node(name: &str, format: &str, more: &str, children: &str) -> String {
    format!(
        "<Node><NodeName>{name}</NodeName><DFProperties><DFFormat><{format}/></DFFormat>{more}</DFProperties>\n{children}</Node>\n"
    )
}

pub fn leaf(name: &str, format: &str) -> String {
    node(name, format, "", "")
}

/// A DDF whose root `Top` has these children.
pub fn top(children: &str) -> String {
    tree(&node("Top", "node", "", children))
}

pub fn occurs(occurrence: &str) -> String {
    match occurrence.strip_suffix(')').and_then(|bounded| bounded.split_once('(')) {
        Some((name, most)) => format!("<Occurrence><{name}>{most}</{name}></Occurrence>"),
        None => format!("<Occurrence><{occurrence}/></Occurrence>"),
    }
}

/// Microsoft's `AllowedValues` of a `ValueType`.
pub fn allowed(kind: &str, contents: &str) -> String {
    format!("<MSFT:AllowedValues ValueType='{kind}'>{contents}</MSFT:AllowedValues>")
}

/// The same for values with their descriptions.
pub fn listing(kind: &str, values: &[(&str, &str)]) -> String {
    let choices = values.iter().map(|(value, description)| {
        format!(
            "<MSFT:Enum><MSFT:Value>{value}</MSFT:Value>\
             <MSFT:ValueDescription>{description}</MSFT:ValueDescription></MSFT:Enum>"
        )
    });
    allowed(kind, &String::from_iter(choices))
}

/// A leaf with these values and their descriptions.
pub fn listed(name: &str, format: &str, values: &[(&str, &str)]) -> String {
    node(name, format, &listing("ENUM", values), "")
}

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('\r', "&#xD;")
}
