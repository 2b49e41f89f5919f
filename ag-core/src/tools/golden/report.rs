//! What came of a suite.

use std::fmt::{self, Write};

use super::expectation::Verdict;
use crate::text::{Style, printable, printable_lines};

/// The verdict on every case, in the order of their paths. [`Suite::run`](super::Suite::run) makes it.
#[derive(Debug)]
pub struct Report {
    pub(super) verdicts: Vec<(String, Verdict)>,
}

impl Report {
    /// Whether every case passed or was blessed.
    pub fn passed(&self) -> bool {
        self.verdicts.iter().all(|(_, verdict)| matches!(verdict, Verdict::Passed | Verdict::Blessed))
    }

    /// Whether blessing would mend a case that failed.
    pub fn wants_blessing(&self) -> bool {
        self.verdicts.iter().any(|(_, verdict)| matches!(verdict, Verdict::Unblessed(..)))
    }

    /// Each case that failed, with its diff, each that was blessed, and the counts.
    pub fn render(&self, style: Style) -> String {
        let (mut text, mut passed, mut blessed, mut failed) = (String::new(), 0, 0, 0);
        for (name, verdict) in &self.verdicts {
            let name = printable(name);
            let (reason, diff) = match verdict {
                Verdict::Passed => {
                    passed += 1;
                    continue;
                }
                Verdict::Blessed => {
                    blessed += 1;
                    let _ = writeln!(text, "blessed {name}");
                    continue;
                }
                Verdict::Unblessed(reason, diff) => (*reason, Some(diff)),
                Verdict::Failed(reason, diff) => (reason.as_str(), diff.as_ref()),
            };
            failed += 1;
            let _ = writeln!(text, "FAILED {name}: {}", printable_lines(reason));
            text.extend(diff.map(|diff| diff.render(style)));
        }
        let blessed = if blessed > 0 { format!(", {blessed} blessed") } else { String::new() };
        format!("{text}{passed} passed, {failed} failed{blessed}\n")
    }
}

/// Why a suite failed. It debug-prints as plain text, so that a test can return it.
///
/// ```
/// let failed = ag_core::golden::check("no/such/folder", "txt", |_| unreachable!()).unwrap_err();
/// assert!(format!("{failed:?}").starts_with("no/such/folder: cannot read"));
/// ```
pub struct Failed(pub(super) String);

impl fmt::Display for Failed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Failed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Failed {}
