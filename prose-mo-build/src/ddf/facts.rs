use prose_mo_types::__v1::Access;

/// What a node has that needs no checking.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Facts {
    /// Empty for `<X>`.
    pub name: String,
    /// A root's `Path`.
    pub path: String,
    pub access: Access,
    pub is_permanent: bool,
    pub identifier: String,
    /// In the DDF's order. Empty if it names none.
    pub mime_types: Vec<String>,
    /// The ACL that a new node starts with, as the DDF writes it.
    pub initial_acl: Option<String>,
    /// Changes to this subtree are sent in one Atomic. Only its top has the mark.
    pub needs_atomic: bool,
    /// The value is `<enabled/>` or `<disabled/>`, then any `<data/>`.
    pub is_admx: bool,
    pub title: String,
    pub description: String,
    /// What is only documented: a label, and the DDF's text.
    pub remarks: Vec<(String, String)>,
    pub deprecation: Option<String>,
    pub rust_name: Option<String>,
    /// The top of a subtree that another DDF supplied.
    pub is_grafted: bool,
}

impl Facts {
    /// The name, or `<X>`.
    pub fn label(&self) -> &str {
        if self.name.is_empty() { "<X>" } else { &self.name }
    }
}
