//! The language server that a spec gets from `language "extension";`.
//!
//! It is two kinds of process. The server keeps the documents and speaks the protocol. Analysts, which are the same
//! program started again, run the spec's equations. So an equation that panics, prints, overflows its stack or never
//! ends cannot take the server with it, and what equations leak or intern goes when an analyst is replaced.

mod analyst;
mod job;
mod positions;
mod requests;
mod served;
mod server;
mod study;
mod uri;

pub use super::index::SymbolKind;

/// What generated code and the command line call.
#[doc(hidden)]
pub mod generated {
    pub use super::served::{Analyse, Grouping, Served};
    pub use super::study::{Analysis, Question, Study, Topic, rank};
    pub use crate::runtime::diagnosis::lexemes::Lexeme;

    /// Serves on the standard streams of the process until the client is done, and returns the exit status.
    /// The program has to come here again when it is started with the same arguments.
    pub fn serve(name: &str, languages: Vec<Served>) -> u8 {
        match std::env::var_os(super::job::ANALYST) {
            Some(_) => super::requests::work(languages),
            None => super::server::serve(name, &languages),
        }
    }
}
