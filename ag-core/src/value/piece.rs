//! The `code!` builder, and the things that it accepts.

use std::marker::PhantomData;

use super::rope::Rope;

/// Builds a [`Rope`] from pieces, in order.
///
/// A piece is an item, a rope, or a reference, `Option`, `Vec`, array or cloneable iterator of pieces.
/// Pieces are borrowed, so attributes can be named as they are, whether their field is single,
/// optional or a list.
///
/// ```
/// use ag_core::{Rope, code};
///
/// let body: Rope<&str> = code!["inc", "print"];
/// let unrolled: Rope<&str> = code![Some("init"), [&body, &body].into_iter(), "halt"];
/// assert_eq!(unrolled.to_vec(), ["init", "inc", "print", "inc", "print", "halt"]);
/// ```
#[macro_export]
macro_rules! code {
    () => { $crate::Rope::new() };
    ($($piece:expr),+ $(,)?) => {{
        let mut rope = $crate::Rope::new();
        $( $crate::Piece::append_to(&$piece, &mut rope); )+
        rope
    }};
}

/// Something that [`code!`] can append to a rope of `T`.
///
/// `Kind` only keeps the built-in implementations from overlapping; leave it out of yours.
///
/// ```
/// use ag_core::{Piece, Rope, code};
///
/// struct Operand {
///     code: Rope<String>,
///     register: u8,
/// }
///
/// impl Piece<String> for Operand {
///     fn append_to(&self, rope: &mut Rope<String>) {
///         self.code.append_to(rope);
///     }
/// }
///
/// let operand = Operand { code: code!["load R1".to_owned()], register: 1 };
/// let negated: Rope<String> = code![operand, format!("neg R{}", operand.register)];
/// assert_eq!(negated.to_vec(), ["load R1", "neg R1"]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be part of a rope of `{T}`",
    note = "`code!` takes items, ropes, and references, options, vectors, arrays and iterators of those"
)]
pub trait Piece<T, Kind = ()> {
    /// Appends the items of this piece.
    fn append_to(&self, rope: &mut Rope<T>);
}

pub struct Item;
pub struct Whole;
pub struct Behind<Kind>(PhantomData<Kind>);
pub struct Within<Kind>(PhantomData<Kind>);
pub struct Yielded<Kind>(PhantomData<Kind>);

impl<T: Clone> Piece<T, Item> for T {
    #[inline]
    fn append_to(&self, rope: &mut Rope<T>) {
        rope.push(self.clone());
    }
}

impl<T: Clone> Piece<T, Whole> for Rope<T> {
    #[inline]
    fn append_to(&self, rope: &mut Rope<T>) {
        rope.extend_from(self);
    }
}

impl<T, Kind, P: Piece<T, Kind> + ?Sized> Piece<T, Behind<Kind>> for &P {
    #[inline]
    fn append_to(&self, rope: &mut Rope<T>) {
        P::append_to(self, rope);
    }
}

macro_rules! containers {
    ($([$($length:tt)*] $container:ty),*) => {$(
        impl<T, Kind, P: Piece<T, Kind>, $($length)*> Piece<T, Within<Kind>> for $container {
            #[inline]
            fn append_to(&self, rope: &mut Rope<T>) {
                self.iter().for_each(|piece| P::append_to(piece, rope));
            }
        }
    )*};
}

containers!([] Option<P>, [] Vec<P>, [] [P], [const N: usize] [P; N]);

impl<T, Kind, I: Iterator<Item: Piece<T, Kind>> + Clone> Piece<T, Yielded<Kind>> for I {
    #[inline]
    fn append_to(&self, rope: &mut Rope<T>) {
        self.clone().for_each(|piece| Piece::<T, Kind>::append_to(&piece, rope));
    }
}
