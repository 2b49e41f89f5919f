//! `agc cfg`.

mod bison;
mod command;
mod notation;
mod textbook;
mod transformations;
