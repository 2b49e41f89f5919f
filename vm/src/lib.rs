//! Instruction sets and their interpreters.
