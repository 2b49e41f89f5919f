//! The suites that expand no spec of their own. As one program they are linked once, and run side by side.

mod assembly;
mod c;
mod compile_fail;
mod guide;
mod harness;
mod java;
mod lsp;
mod mini;
mod nodes;
mod on_demand;
mod outside;
mod packaging;
mod properties;
mod random_circularity;
mod random_grammars;
mod random_programs;
mod random_reach;
mod random_schedules;
mod rcma;
mod spec_command;
mod starter;
