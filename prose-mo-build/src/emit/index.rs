//! The file that declares the modules of a folder.

use super::code::Code;
use super::literal::Text;
use crate::diagnostic::printable;
use crate::names::module_names;

/// `stems` are the names of the folder's schemas, up to the last dot.
pub(crate) fn index(folder: &str, stems: &[&str]) -> String {
    let mut code = Code::file(format_args!("the folder {}", printable(folder)));
    for (module, stem) in module_names(stems).iter().zip(stems) {
        code.gap();
        code.line(format_args!("/// The types of the schema `{module}`."));
        code.line("#[allow(unreachable_pub)]");
        code.block(format_args!("pub mod {module}"), |code| {
            code.line(format_args!("::core::include!({});", Text(&format!("{stem}.rs"))));
        });
    }
    code.finish()
}
