//! Holds the two strategies to the same results.

/// The same spec, scheduled and on demand. The name that is given evaluates a text by both, and compares.
macro_rules! both {
    ($name:ident { $($spec:tt)* }) => {
        mod $name {
            pub mod scheduled {
                #[allow(unused_imports)]
                use super::super::*;
                ag_macros::grammar! { $($spec)* }
            }
            pub mod on_demand {
                #[allow(unused_imports)]
                use super::super::*;
                ag_macros::grammar! { evaluate on demand; $($spec)* }
            }
        }

        fn $name(text: &str) -> $name::scheduled::Output {
            let scheduled = $name::scheduled::evaluate(text).unwrap();
            assert_eq!(format!("{scheduled:?}"), format!("{:?}", $name::on_demand::evaluate(text).unwrap()));
            scheduled
        }
    };
}

pub(crate) use both;
