//! The right sides of equations. Each gives a list, of words or of references to nodes of one kind.
//!
//! Lists of words are ordered by their [`union`](super::words::union), and lists of references by inclusion. An operand
//! is *strict* if the result need not grow with it. A cycle through a strict operand has no defined result.

/// An expression.
pub enum Expression {
    /// One word.
    Constant(u64),
    /// The innermost parameter.
    Argument,
    /// The `i` of `f[i].a = …`.
    Position,
    /// The items of all the instances that are read, in order.
    Read(Read),
    /// `self.node` or `f.node`.
    Node(Option<usize>),
    /// No reference to a node of this kind.
    Nowhere(usize),
    /// The items of the first, then those of the second.
    Both(Box<Expression>, Box<Expression>),
    /// [`digest`](super::words::digest), which is strict.
    Digest(Box<Expression>),
    /// [`bit`](super::words::bit), which is strict.
    Bit(Box<Expression>),
    /// [`shift`](super::words::shift)
    Shift(Box<Expression>, u32, u16),
    /// [`set`](super::words::set), without which lists of references would multiply in length.
    Set(Box<Expression>),
    /// Where each node begins. It is strict.
    Starts(Box<Expression>),
    /// The second if the first has any bit, and otherwise the third or nothing. With a third, the first is strict.
    If(Box<Expression>, Box<Expression>, Option<Box<Expression>>),
    /// The second, for each [`Argument`](Self::Argument) that the first [`selects`](super::words::selects).
    Each(Box<Expression>, Box<Expression>),
    /// The nodes whose start the second [`selects`](super::words::selects).
    Filter(Box<Expression>, Box<Expression>),
    /// [`pick`](super::words::pick), which is strict in both.
    Pick(Box<Expression>, Box<Expression>),
}

/// A read or a call.
pub struct Read {
    /// Whose attribute it is.
    pub owner: Owner,
    /// The attribute.
    pub attribute: usize,
    /// For a call, the words whose union gives its argument, by its remainder. They are strict.
    pub argument: Option<Box<Expression>>,
}

/// What stands before the attribute's name.
pub enum Owner {
    /// `self.`
    Own,
    /// `f.`
    Field(usize),
    /// `f[i].`
    Element(usize),
    /// `r->`, for each of these references.
    Far(Box<Expression>),
}

impl Expression {
    /// `self.a` or `f.a`.
    pub fn near(field: Option<usize>, attribute: usize) -> Self {
        Self::Read(Read { owner: field.map_or(Owner::Own, Owner::Field), attribute, argument: None })
    }

    /// This and then that.
    pub fn and(self, other: Self) -> Self {
        Self::Both(self.into(), other.into())
    }
}
