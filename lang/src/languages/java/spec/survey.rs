//! The constructs outside the subset, in a file that does not parse.

use ag_core::Diagnostics;

use super::error;
use crate::foreign::{construct, unsupported};

ag_macros::aspect! {
    syn construct: String on Foreign;
    collect constructs: Diagnostics on Survey, Foreign;
    Foreign { self.constructs.push(error(self.span, unsupported(&self.construct))); }

    reserved | qualified_this { self.construct = construct(self.text); }
    text_block { self.construct = "a text block".into(); }
    character { self.construct = "a character literal".into(); }
    floating { self.construct = "a floating-point literal".into(); }
    long_literal { self.construct = "a `long` literal".into(); }
    annotation { self.construct = "an annotation".into(); }
    lambda { self.construct = "the arrow of a lambda expression or a `switch` rule".into(); }
    method_reference { self.construct = "a method reference".into(); }
    varargs { self.construct = "a varargs parameter".into(); }
    unicode_escape { self.construct = "a Unicode escape outside a string".into(); }
    record { self.construct = "a record".into(); }
    generics { self.construct = "a generic type or method".into(); }
    for_each { self.construct = "a for-each loop".into(); }
    anonymous_class { self.construct = "an anonymous class".into(); }
    pattern { self.construct = "a pattern after `instanceof`".into(); }
    initialiser_block { self.construct = "an initialiser block".into(); }
    labelled { self.construct = "a labelled statement".into(); }
    nested_class { self.construct = "a nested or local class".into(); }
}
