//! Typed lines to assembly text.

use ag_core::Rope;

use crate::machine::{Role, Table};

/// One line for each line but the positions, with blank lines to set functions off.
pub(crate) fn print<L: Table>(lines: &Rope<L>) -> String {
    let mut text = String::with_capacity(lines.iter().map(L::likely_length).sum());
    let mut after_end = false;
    for line in lines {
        let role = line.role();
        match role {
            Role::Position(_) => continue,
            Role::Function(_) | Role::Entry(_) if !text.is_empty() => text.push('\n'),
            _ if after_end => text.push('\n'),
            _ => {}
        }
        line.print(&mut text);
        text.push('\n');
        after_end = matches!(role, Role::End(_));
    }
    text
}
