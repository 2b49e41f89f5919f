//! The texts that an editor holds, which count in place of their files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// By [`identity`].
#[derive(Clone, Debug, Default)]
pub struct Unsaved(pub HashMap<PathBuf, Arc<str>>);

impl Unsaved {
    pub fn get(&self, path: &Path) -> Option<&Arc<str>> {
        self.0.get(&identity(path))
    }
}

/// One path for all ways to a file, which need not exist yet.
pub fn identity(path: &Path) -> PathBuf {
    let in_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
}
