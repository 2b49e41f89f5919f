ag_macros::aspect! {
    syn size: usize on Expr;
    syn even: bool on Expr = self.size % 2;

    number { self.size = 1; }
    add | sub { self.size = left.size > right.size; }
}
