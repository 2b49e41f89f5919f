//! What is wrong with a text that parses.

use ag_core::{Diagnostic, Diagnostics};

ag_macros::aspect! {
    /// The errors and warnings of a node, after those of the nodes below it.
%ERRORS%

    // A block holds the equations of a production, or of all productions of a node.
    %ROOT% {
        if self.text.trim().is_empty() {
            self.errors.push(Diagnostic::warning(self.span, "there is nothing here"));
        }
    }
}
