//! A spec that is strongly acyclic but not ordered: `x` needs `b` before `c`, and `y` needs `d` before `a`.
//!
//! Each value spells the way it came.

ag_macros::grammar! {
    syntax "orders.pest";
    start Pair;

    node Pair { pair(x: Relay, y: Relay) }
    node Relay { relay }

    inh a: String on Relay;
    syn b: String on Relay = format!("{} {}.b", self.a, self.text);
    inh c: String on Relay;
    syn d: String on Relay = format!("{} {}.d", self.c, self.text);
    syn routes: [String; 2] on Pair = [x.d.clone(), y.b.clone()];

    pair {
        x.a = "a".to_owned();
        x.c = x.b;
        y.c = "c".to_owned();
        y.a = y.d;
    }
}
