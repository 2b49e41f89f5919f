//! Reads a list of declaration specifiers, which may come in any order.

use ag_core::{Diagnostics, Heap, Span};

use super::checked::{Checked, refuse, refuse_if};
use super::layout::Placement;
use super::types::{Integer, Kind, Qualifiers, Type};

/// One specifier.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Words<'a> {
    Keyword(&'a str),
    /// A typedef name, or `typeof`.
    Named(Type<'a>),
    /// A struct, union or enum without its braces.
    Tagged(Type<'a>),
    /// One with them.
    Defined(Type<'a>),
    Attribute(Placement),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Storage {
    Typedef,
    Extern,
    Static,
    Auto,
    Register,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Specified<'a> {
    pub(crate) ty: Type<'a>,
    pub(crate) storage: Option<Storage>,
    /// `inline` or `_Noreturn`.
    pub(super) is_for_functions: bool,
    pub(super) is_inline: bool,
    pub(super) is_thread_local: bool,
    pub(crate) placement: Placement,
    /// Whether it is of use without a declarator.
    pub(crate) declares_tag: bool,
    /// Whether it defines a tag or enumeration constants.
    pub(crate) defines_name: bool,
    pub(crate) is_anonymous_record: bool,
}

fn storage(word: &str) -> Option<Storage> {
    Some(match word {
        "typedef" => Storage::Typedef,
        "extern" => Storage::Extern,
        "static" => Storage::Static,
        "auto" => Storage::Auto,
        "register" => Storage::Register,
        _ => return None,
    })
}

/// The words of a basic type.
#[derive(Default)]
struct Basic<'a> {
    base: Option<&'a str>,
    is_unsigned: Option<bool>,
    shorts: u8,
    longs: u8,
    is_repeated: bool,
}

impl<'a> Words<'a> {
    pub(crate) fn ty(self) -> Type<'a> {
        if let Self::Named(ty) | Self::Tagged(ty) | Self::Defined(ty) = self { ty } else { Type::ERROR }
    }

    /// What the attributes among some words ask.
    pub(crate) fn placement<'w>(words: impl Iterator<Item = &'w Self>) -> Placement
    where
        'a: 'w,
    {
        words.fold(Placement::default(), |all, word| if let Self::Attribute(one) = word { all.with(*one) } else { all })
    }

    pub(crate) fn read<'w>(words: impl Iterator<Item = &'w Self>, span: Span, arena: &'a Heap) -> Checked<Specified<'a>>
    where
        'a: 'w,
    {
        let mut specified = Specified { declares_tag: false, ..Specified::faulty(std::iter::empty()) };
        let (mut basic, mut named, mut qualifiers) = (Basic::default(), None, Qualifiers::default());
        for &word in words {
            match word {
                Self::Keyword("short") => basic.shorts = basic.shorts.saturating_add(1),
                Self::Keyword("long") => basic.longs = basic.longs.saturating_add(1),
                Self::Keyword(sign @ ("signed" | "unsigned")) => {
                    basic.is_repeated |= basic.is_unsigned.replace(sign == "unsigned").is_some()
                }
                Self::Keyword(base @ ("void" | "_Bool" | "char" | "int" | "float" | "double")) => {
                    basic.is_repeated |= basic.base.replace(base).is_some()
                }
                Self::Keyword(word @ ("inline" | "_Noreturn")) => {
                    specified.is_for_functions = true;
                    specified.is_inline |= word == "inline";
                }
                Self::Keyword("_Thread_local") => specified.is_thread_local = true,
                Self::Attribute(placement) => specified.placement = specified.placement.with(placement),
                Self::Keyword(other) => match storage(other) {
                    Some(_) if specified.storage.is_some() => {
                        return refuse(span, "a declaration has only one storage class");
                    }
                    Some(storage) => specified.storage = Some(storage),
                    None => qualifiers = qualifiers.with(Qualifiers::of([other])),
                },
                Self::Named(ty) | Self::Tagged(ty) | Self::Defined(ty) => {
                    basic.is_repeated |= named.replace(ty).is_some() || basic.base.replace("").is_some();
                    let is_anonymous = ty.is_record() && ty.tag().is_some_and(|tag| tag.name.is_none());
                    specified.declares_tag = !matches!(word, Self::Named(_)) && !is_anonymous;
                    specified.defines_name = matches!(word, Self::Defined(_)) && !is_anonymous;
                    specified.is_anonymous_record = matches!(word, Self::Defined(_)) && is_anonymous;
                }
            }
        }
        let ty = basic.ty(named, span)?;
        if qualifiers.is_restrict() && !ty.is_pointer() && !ty.decays() && !ty.is_error() {
            return refuse(span, format!("`restrict` needs a pointer, not `{ty}`"));
        }
        Ok(Specified { ty: ty.qualified(qualifiers, arena), ..specified })
    }
}

impl Basic<'_> {
    fn ty<'a>(&self, named: Option<Type<'a>>, span: Span) -> Checked<Type<'a>> {
        use Integer::*;
        let by_sign = |signed, unsigned| Ok(Type::of(if self.is_unsigned == Some(true) { unsigned } else { signed }));
        match (self.base, self.is_unsigned, self.shorts, self.longs) {
            _ if self.is_repeated => refuse(span, "these specifiers name more than one type"),
            (None, None, 0, 0) => refuse(span, "a type is missing here"),
            (None | Some("int"), _, 0, 0) => by_sign(Int, Unsigned),
            (None | Some("int"), _, 1, 0) => by_sign(Short, UnsignedShort),
            (None | Some("int"), _, 0, 1) => by_sign(Long, UnsignedLong),
            (None | Some("int"), _, 0, 2) => by_sign(LongLong, UnsignedLongLong),
            (Some("char"), None, 0, 0) => Ok(Type::CHAR),
            (Some("char"), _, 0, 0) => by_sign(SignedChar, UnsignedChar),
            (Some("_Bool"), None, 0, 0) => Ok(Type::of(Bool)),
            (Some("void"), None, 0, 0) => Ok(Type::VOID),
            (Some("float"), None, 0, 0) => Ok(Type::new(Kind::Float)),
            (Some("double"), None, 0, 0) => Ok(Type::new(Kind::Double)),
            (Some("double"), None, 0, 1) => Ok(Type::new(Kind::LongDouble)),
            (Some(""), None, 0, 0) => Ok(named.unwrap_or(Type::ERROR)),
            _ => refuse(span, "these specifiers do not make a type"),
        }
    }
}

impl<'a> Specified<'a> {
    /// What is left of specifiers that have an error.
    pub(crate) fn faulty<'w>(mut words: impl Iterator<Item = &'w Words<'a>>) -> Self
    where
        'a: 'w,
    {
        let storage = words.find_map(|word| if let Words::Keyword(word) = word { storage(word) } else { None });
        Self {
            ty: Type::ERROR,
            storage,
            is_for_functions: false,
            is_inline: false,
            is_thread_local: false,
            placement: Placement::default(),
            declares_tag: true,
            defines_name: false,
            is_anonymous_record: false,
        }
    }

    pub(crate) fn only_a_type(&self, what: &str, span: Span) -> Diagnostics {
        refuse_if(self.storage.is_some() || self.is_for_functions || self.is_thread_local, span, || {
            format!("{what} cannot have this storage class or function specifier")
        })
    }
}
