ag_macros::grammar! {
    syntax "either.pest";
    start Root;
    node Root { root(x: Wrapped) }
    node Wrapped { wrapped(inner: Either) }
    node Either { left, right }

    broadcast a: u8 on Wrapped, Either;
    broadcast b: u8 on Wrapped, Either;
    syn c: u8 on Wrapped, Either;
    syn d: u8 on Wrapped, Either;

    root { x.a = x.d; x.b = x.c; }
    wrapped { self.c = inner.c; self.d = inner.d; }
    left { self.c = self.a; self.d = 0; }
    right { self.c = 0; self.d = self.b; }
}

fn main() {}
