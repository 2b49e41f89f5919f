//! For `language "extension";`: what the language server and the command line need of a spec.

use proc_macro2::TokenStream;
use quote::quote;
use syn::LitStr;

use super::names::Names;

pub(super) fn language(names: &Names, extension: &LitStr) -> TokenStream {
    let (spec, start, extension) = (names.spec, names.spec.starts[0].node, extension.value());
    let (output, given) = (names.lifetime(spec.outputs(start)), names.lifetime(spec.inherited(start)));
    let inherits = spec.inherited(start).next().is_some();
    let (parameter, closure, inputs, passed) = (
        inherits.then(|| quote!(inputs: for<'a> fn(&'a ::ag_core::Heap) -> Inputs #given,)),
        inherits.then(|| quote!(inputs: &dyn for<'a> Fn(&'a ::ag_core::Heap) -> Inputs #given,)),
        inherits.then(|| quote!(inputs(&arena.heap))),
        inherits.then(|| quote!(&inputs)),
    );
    let outputs = spec.outputs(start).map(|id| names.public(id));
    let (may_fail, is_check) =
        (spec.may_not_end().then(|| quote!(?)), (!spec.optional.is_empty()).then(|| quote!(true,)));
    let only_checks = is_check.as_ref().map(|_| quote!(only_checks,));
    let source = if spec.makes_trees { quote!(tree.text.source()) } else { quote!(tree.text) };
    let grouping = match (spec.files(start), spec.productions.iter().any(|it| it.import.is_some())) {
        (None, _) => quote!(File),
        (Some(_), false) => quote!(Folder),
        (Some(_), true) => quote!(Imports),
    };
    quote! {
        /// The errors and warnings among the outputs.
        fn reported<'a>(output: &super::Output #output) -> ::ag_core::Diagnostics {
            use rt::index::{Reported as _, Unreported as _};
            let mut all = ::ag_core::Diagnostics::new();
            #((&rt::Shown(&output.#outputs)).report(&mut all);)*
            all
        }

        #[doc(hidden)]
        pub fn __analyse(sources: &mut ::ag_core::Sources, question: rt::Question, #closure) -> rt::Analysis {
            let (arena, mut study) = (Arena::new(), rt::Study::new(&parser::table::SYNTAXES[0], question));
            match read(&arena, sources, true, Some(study.tolerance())) {
                Ok(tree) => study.answer(
                    #source,
                    &|probe| Ok(reported(&run(&tree, #is_check probe, #inputs) #may_fail)),
                    &|| tree.inspect(#inputs),
                ),
                Err(errors) => errors.into(),
            }
        }

            /// The command line of this language. `execute` runs a program that has no errors.
            pub fn language(
                #parameter
                execute: for<'a> fn(super::Output #output, &mut ::ag_core::command::Console<'_>) -> Result<(), ::ag_core::Diagnostics>,
            ) -> ::ag_core::command::Language {
                rt::Hooks {
                    name: #extension,
                    grouping: rt::Grouping::#grouping,
                    evaluate: Box::new(move |sources, only_checks, then| {
                        let arena = Arena::new();
                        let output = run(&read(&arena, sources, true, None)?, #only_checks Default::default(), #inputs) #may_fail;
                        Ok(then(sources, reported(&output), Box::new(|console| execute(output, console))))
                    }),
                    inspect: Box::new(move |sources| {
                        let arena = Arena::new();
                        Ok(read(&arena, sources, true, None)?.inspect(#inputs))
                    }),
                    analyse: Box::new(move |sources, question| __analyse(sources, question, #passed)),
                }
                .into()
            }
    }
}
