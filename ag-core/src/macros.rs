//! Macros for generated code, which cannot ask for the features of this crate in any other way.

macro_rules! by_feature {
    ($feature:literal, $name:ident { $($on:tt)* } else { $($off:tt)* }) => {
        #[cfg(feature = $feature)]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name { $($on)* }

        #[cfg(not(feature = $feature))]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name { $($off)* }
    };
}

by_feature!("inspect", __require_inspect { () => {}; } else {
    () => { ::core::compile_error!("`inspect;` needs `features = [\"inspect\"]` on the dependency `ag-core`"); };
});

by_feature!("command", __require_command { () => {}; } else {
    () => { ::core::compile_error!("`language` needs `features = [\"command\"]` on the dependency `ag-core`"); };
});

/// The text of a statement for the editor: what can be displayed, or an `Option` of that.
#[doc(hidden)]
#[macro_export]
macro_rules! __label {
    ($value:expr) => {{
        #[allow(unused_imports)]
        use $crate::__private::index::{Displayed as _, Labelled as _};
        (&$crate::__private::Shown(&$value)).label()
    }};
}
