//! The programs under a folder.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::text::ordered::Order;

pub(super) const SNAPSHOTS: &str = "snapshots";

/// Paths relative to `root`, sorted. Links to folders are not followed, since they may form a loop.
pub(super) fn programs(root: &Path, extensions: &[String]) -> io::Result<Vec<PathBuf>> {
    let (mut found, mut folders) = (Vec::new(), vec![PathBuf::new()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(root.join(&folder))? {
            let entry = entry?;
            let name = entry.file_name();
            if name == SNAPSHOTS || name.as_encoded_bytes().starts_with(b".") {
                continue;
            }
            let path = folder.join(name);
            if entry.file_type()?.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|own| extensions.iter().any(|one| own.eq_ignore_ascii_case(one))) {
                found.push(path);
            }
        }
    }
    found.order();
    Ok(found)
}
