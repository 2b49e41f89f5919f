//! Typed lines to assembly text.

use std::fmt;

use ag_core::Rope;

use crate::machine::{Role, Table};

/// Prints one line for each line but the positions, and sets functions off with blank lines.
pub(crate) struct Text<L>(pub(crate) Rope<L>);

impl<L: Table> fmt::Display for Text<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut previous = None;
        for line in &self.0 {
            let role = line.role();
            match (&previous, &role) {
                (_, Role::Position(_)) => continue,
                (Some(Role::End(_)), _) | (Some(_), Role::Function(_)) => writeln!(f, "\n{line}")?,
                _ => writeln!(f, "{line}")?,
            }
            previous = Some(role);
        }
        Ok(())
    }
}
