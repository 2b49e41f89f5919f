//! The spec language, topic by topic, through the code that it generates.

mod aspects;
mod attributes;
mod borrowing;
mod depth;
mod examples;
mod expressions;
mod headings;
mod names;
mod operators;
mod ownership;
mod shapes;
mod trivia;
