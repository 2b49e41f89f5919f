//! Files as people save them, and inputs at the limits, through the `agc` command.

mod command;
mod files;
mod limits;
mod messages;
