//! What expressions are worth, and what the program prints. Arithmetic wraps at 64 bits.

use ag_core::{Diagnostic, Scope};

ag_macros::aspect! {
    chain store -> store_after: Scope<i64> on Statement;
    broadcast store: Scope<i64> on Expr;
    syn value: i64 on Expr;
    collect printed: String on Program, Statement;

    program { body.store = Scope::new(); }
    binding { self.store_after = self.store.bind(name.text, value.value); }
    print { self.printed = format!("{}\n", value.value); }

    // Every equation runs, also in a program with errors, so each needs a value to fall back on.
    number {
        let parsed: Option<i64> = self.text.parse().ok();
        self.value = self.parsed.unwrap_or(0);
        if self.parsed.is_none() { self.errors.push(Diagnostic::error(self.span, "this number is too large")); }
    }
    variable { self.value = self.store.get(name.text).copied().unwrap_or(0); }
    neg { self.value = operand.value.wrapping_neg(); }
    add { self.value = left.value.wrapping_add(right.value); }
    sub { self.value = left.value.wrapping_sub(right.value); }
    mul { self.value = left.value.wrapping_mul(right.value); }
}
