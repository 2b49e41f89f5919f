//! Types as C spells them.

use std::fmt;

use ag_core::Show;
use itertools::Itertools;

use super::types::{Array, Function, Integer, Kind, Tag, TagKind, Type};

impl Type<'_> {
    /// The declaration of a name with this type.
    pub(crate) fn declaring(self, name: &str) -> String {
        let (mut ty, mut declarator) = (self, name.to_owned());
        let bracketed =
            |declarator: String| if declarator.starts_with('*') { format!("({declarator})") } else { declarator };
        let base = loop {
            (ty, declarator) = match ty.kind {
                Kind::Pointer(pointee) => {
                    let qualifiers = ty.qualifiers.words().join(" ");
                    let gap = if qualifiers.is_empty() || declarator.is_empty() { "" } else { " " };
                    (*pointee, format!("*{qualifiers}{gap}{declarator}"))
                }
                Kind::Array(array) => (array.element, format!("{}[{}]", bracketed(declarator), length(array))),
                Kind::Function(function) => {
                    (function.result, format!("{}({})", bracketed(declarator), parameters(function, !name.is_empty())))
                }
                Kind::Error => break "<error>".to_owned(),
                Kind::Void => break "void".to_owned(),
                Kind::Float => break "float".to_owned(),
                Kind::Double => break "double".to_owned(),
                Kind::LongDouble => break "long double".to_owned(),
                Kind::Integer(integer) => break keywords(integer).to_owned(),
                Kind::Record(tag) | Kind::Enum(_, tag) => break tag.to_string(),
            };
        };
        let gap = if declarator.is_empty() || declarator.starts_with('[') { "" } else { " " };
        ty.qualifiers.words().flat_map(|word| [word, " "]).chain([&base, gap, &declarator]).collect()
    }
}

impl fmt::Display for Type<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.declaring(""))
    }
}

impl Show for Type<'_> {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl fmt::Debug for Type<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Tag<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = match self.kind {
            TagKind::Struct => "struct",
            TagKind::Union => "union",
            TagKind::Enum => "enum",
        };
        write!(f, "{word} {}", self.name.unwrap_or("<anonymous>"))
    }
}

fn length(array: &Array) -> String {
    array.length.map(|length| length.to_string()).or(array.variable.map(|_| "*".into())).unwrap_or_default()
}

fn parameters(function: &Function, with_names: bool) -> String {
    match function.parameters {
        None => String::new(),
        Some([]) => "void".to_owned(),
        Some(parameters) => {
            let mut all =
                parameters.iter().map(|it| it.ty.declaring(it.name.filter(|_| with_names).unwrap_or_default()));
            all.join(", ") + if function.is_variadic { ", ..." } else { "" }
        }
    }
}

fn keywords(integer: Integer) -> &'static str {
    match integer {
        Integer::Bool => "_Bool",
        Integer::Char => "char",
        Integer::SignedChar => "signed char",
        Integer::UnsignedChar => "unsigned char",
        Integer::Short => "short",
        Integer::UnsignedShort => "unsigned short",
        Integer::Int => "int",
        Integer::Unsigned => "unsigned int",
        Integer::Long => "long",
        Integer::UnsignedLong => "unsigned long",
        Integer::LongLong => "long long",
        Integer::UnsignedLongLong => "unsigned long long",
    }
}
