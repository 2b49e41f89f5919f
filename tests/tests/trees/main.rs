//! From any pest grammar to a tree: what is parsed, which nodes it gives, and where they begin and end.

mod backtracking;
mod fields;
mod groups;
mod literals;
mod names;
mod operators;
mod roots;
mod spans;
mod stack;

/// The messages of a text that does not parse, each after the text that it marks.
fn errors<T: std::fmt::Debug>(text: &str, evaluate: fn(&str) -> Result<T, ag_core::Diagnostics>) -> Vec<String> {
    evaluate(text)
        .unwrap_err()
        .iter()
        .map(|error| format!("[{}] {}", &text[error.span.range()], error.message))
        .collect()
}

/// `(name child child)`
fn node<S: AsRef<str>>(name: &str, children: impl IntoIterator<Item = S>) -> String {
    children.into_iter().fold(format!("({name}"), |shown, child| shown + " " + child.as_ref()) + ")"
}
