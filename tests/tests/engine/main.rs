//! The spec language, topic by topic, through the code that it generates.

mod aspects;
mod attributes;
mod borrowing;
mod closures;
mod contributions;
mod demand;
mod depth;
mod examples;
mod expressions;
mod foreign;
mod headings;
mod indexing;
mod json;
mod names;
mod operators;
mod ownership;
mod panics;
mod shapes;
mod starts;
mod strategies;
mod trivia;
