//! `agc cfg`, `agc regex` and `agc types`. With `-- --ignored`, also beside bison, flex and Graphviz.

mod attributes;
mod automata;
mod bison;
mod books;
mod command;
mod flex;
mod handouts;
mod methods;
mod mutations;
mod notation;
mod random;
mod scanners;
mod subtyping;
mod textbook;
mod transformations;
