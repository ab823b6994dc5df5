use core::fmt::{self, Write};

const LONGEST: usize = 80;

/// Foreign text made safe for a message: short, on one line, and with no terminal controls.
pub struct Excerpt<'a>(pub &'a str);

/// An [`Excerpt`] in backticks.
pub struct Quoted<'a>(pub &'a str);

/// Whether the character controls a terminal, breaks a line or reorders the text around it.
pub fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, c) in self.0.chars().enumerate() {
            match c {
                _ if index == LONGEST => return f.write_char('…'),
                _ if is_unprintable(c) => write!(f, "{}", c.escape_default())?,
                _ => f.write_char(c)?,
            }
        }
        Ok(())
    }
}

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            f.write_str("empty text")
        } else {
            write!(f, "`{}`", Excerpt(self.0))
        }
    }
}
