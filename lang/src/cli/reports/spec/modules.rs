//! Rust's modules, found from their tokens alone, so that an error elsewhere in a file does not matter.

use std::path::{Path, PathBuf};

use ag_core::command::shared::Failure;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;

use super::files::Files;

#[derive(Clone)]
pub(super) struct Module {
    pub(super) file: PathBuf,
    /// The inline modules from the top of the file down to this one.
    pub(super) inline: Vec<String>,
    tokens: Vec<TokenTree>,
    /// Where the files of its children are. One file does not show whether it is the root of a crate, so
    /// there may be two folders to try.
    folders: Vec<PathBuf>,
    parent: Option<Box<Module>>,
}

/// A `mod` item.
struct Declaration {
    name: String,
    path: Option<String>,
    body: Option<TokenStream>,
}

impl Module {
    pub(super) fn open(files: &mut Files, file: &Path) -> Result<Self, Failure> {
        let own = (!owns_its_folder(file)).then(|| file.with_extension(""));
        let folders = own.into_iter().chain([folder_of(file)]).collect();
        let tokens = files.tokens(file)?.into_iter().collect();
        Ok(Self { file: file.into(), inline: Vec::new(), tokens, folders, parent: None })
    }

    /// The calls of a macro in this module itself: where each is, and what it is given.
    pub(super) fn calls(&self, name: &str) -> impl Iterator<Item = (Span, TokenStream)> {
        self.tokens.windows(3).filter_map(move |tokens| match tokens {
            [TokenTree::Ident(word), TokenTree::Punct(bang), TokenTree::Group(body)] => {
                (word == name && bang.as_char() == '!').then(|| (word.span(), body.stream()))
            }
            _ => None,
        })
    }

    /// This module and all that are written inside it.
    pub(super) fn with_inline_modules(self) -> Vec<Self> {
        let inner = self.declarations().into_iter().filter_map(|declaration| self.inline_child(&declaration));
        let inner: Vec<_> = inner.flat_map(Self::with_inline_modules).collect();
        std::iter::once(self).chain(inner).collect()
    }

    /// Follows one segment of a path. `Err` inside says why there is no such module.
    pub(super) fn step(&self, files: &mut Files, segment: &str) -> Result<Result<Self, String>, Failure> {
        Ok(match segment {
            "self" => Ok(self.clone()),
            "super" => self.parent(files).ok_or_else(|| format!("no file declares `{}`", self.file.display())),
            "crate" => {
                let mut root = self.clone();
                while let Some(parent) = root.parent(files) {
                    root = parent;
                }
                Ok(root)
            }
            name => return self.child(files, name),
        })
    }

    /// The module that declares this one. For a file, it is sought where the usual layouts put it.
    pub(super) fn parent(&self, files: &mut Files) -> Option<Self> {
        if let Some(parent) = &self.parent {
            return Some((**parent).clone());
        }
        let file = self.file.canonicalize().ok()?;
        let declares_it = |module: &Self| {
            let declared = module.declarations().into_iter().filter(|declaration| declaration.body.is_none());
            let mut places = declared.flat_map(|declaration| module.files_of(&declaration));
            places.any(|place| place.canonicalize().is_ok_and(|place| place == file))
        };
        // A crate ends at its manifest.
        let folders = file.ancestors().skip(1).take(4).take_while(|folder| !folder.join("Cargo.toml").exists());
        let candidates = folders.flat_map(|folder| {
            ["mod.rs", "lib.rs", "main.rs"]
                .map(|name| folder.join(name))
                .into_iter()
                .chain([folder.with_extension("rs")])
        });
        (candidates.filter(|candidate| *candidate != file && candidate.is_file()))
            .filter_map(|candidate| Self::open(files, &candidate).ok())
            .flat_map(Self::with_inline_modules)
            .find(declares_it)
    }

    fn child(&self, files: &mut Files, name: &str) -> Result<Result<Self, String>, Failure> {
        let Some(declaration) = self.declarations().into_iter().find(|declaration| declaration.name == name) else {
            return Ok(Err(format!(
                "`{}` has no `mod {name}` there; `use` items are not followed",
                self.file.display()
            )));
        };
        if let Some(child) = self.inline_child(&declaration) {
            return Ok(Ok(child));
        }
        let places = self.files_of(&declaration);
        let Some(file) = places.iter().find(|place| place.is_file()) else {
            let tried: Vec<_> = places.iter().map(|place| format!("`{}`", place.display())).collect();
            return Ok(Err(format!("there is no file {}", tried.join(" or "))));
        };
        let is_owner = declaration.path.is_some() || file.ends_with("mod.rs");
        let folders = vec![if is_owner { folder_of(file) } else { file.with_extension("") }];
        Ok(Ok(Self { folders, parent: Some(Box::new(self.clone())), ..Self::open(files, file)? }))
    }

    fn inline_child(&self, declaration: &Declaration) -> Option<Self> {
        Some(Self {
            tokens: declaration.body.clone()?.into_iter().collect(),
            file: self.file.clone(),
            inline: self.inline.iter().chain([&declaration.name]).cloned().collect(),
            folders: match &declaration.path {
                Some(path) => self.resolve(path),
                None => self.folders.iter().map(|folder| folder.join(&declaration.name)).collect(),
            },
            parent: Some(Box::new(self.clone())),
        })
    }

    fn files_of(&self, Declaration { name, path, .. }: &Declaration) -> Vec<PathBuf> {
        let usual = |folder: &PathBuf| [folder.join(format!("{name}.rs")), folder.join(name).join("mod.rs")];
        path.as_ref().map_or_else(|| self.folders.iter().flat_map(usual).collect(), |path| self.resolve(path))
    }

    /// A `#[path]` is relative to its file, but within an inline module to that module's folder.
    fn resolve(&self, path: &str) -> Vec<PathBuf> {
        if self.inline.is_empty() {
            return vec![folder_of(&self.file).join(path)];
        }
        self.folders.iter().map(|folder| folder.join(path)).collect()
    }

    fn declarations(&self) -> Vec<Declaration> {
        let (mut declarations, mut path) = (Vec::new(), None);
        for at in 0..self.tokens.len() {
            match &self.tokens[at..] {
                [TokenTree::Ident(word), TokenTree::Ident(name), end, ..] if word == "mod" => {
                    let body = if let TokenTree::Group(body) = end { Some(body.stream()) } else { None };
                    declarations.push(Declaration { name: name.unraw().to_string(), path: path.take(), body });
                }
                [TokenTree::Group(group), ..] if group.delimiter() == Delimiter::Bracket => {
                    path = path_attribute(group.stream()).or(path);
                }
                _ => {}
            }
        }
        declarations
    }
}

pub(super) fn folder_of(file: &Path) -> PathBuf {
    file.parent().unwrap_or(file).into()
}

fn owns_its_folder(file: &Path) -> bool {
    ["mod.rs", "lib.rs", "main.rs"].iter().any(|name| file.ends_with(name))
}

fn path_attribute(inside: TokenStream) -> Option<String> {
    let attribute: syn::MetaNameValue = syn::parse2(inside).ok()?;
    let syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(path), .. }) = &attribute.value else { return None };
    attribute.path.is_ident("path").then(|| path.value())
}
