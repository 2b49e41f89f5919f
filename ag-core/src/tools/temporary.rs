//! Files and folders that are removed again. The crate `tempfile` would lengthen the first build of every language.

use std::fs::{self, File, Permissions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A path in `folder` that nobody can foresee. Whoever makes it fails if it exists.
fn fresh(folder: &Path, prefix: &str) -> PathBuf {
    folder.join(format!("{prefix}{:016x}", RandomState::new().hash_one(std::process::id())))
}

/// Writes beside the file and renames, so that it is never seen half written.
pub(super) fn replace(path: &Path, text: &str, permissions: Option<Permissions>) -> io::Result<()> {
    let draft = fresh(path.parent().unwrap_or(path), ".tmp");
    let mut file = File::create_new(&draft)?;
    let written =
        permissions.map_or(Ok(()), |it| file.set_permissions(it)).and_then(|()| file.write_all(text.as_bytes()));
    drop(file);
    written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| _ = fs::remove_file(&draft))
}

/// A new folder among the system's temporary ones, until this is dropped.
#[cfg(feature = "command")]
pub(super) struct Folder(PathBuf);

#[cfg(feature = "command")]
impl Folder {
    pub(super) fn new(prefix: &str) -> io::Result<Self> {
        let path = std::path::absolute(fresh(&std::env::temp_dir(), prefix))?;
        fs::create_dir(&path).map(|()| Self(path))
    }

    pub(super) fn path(&self) -> &Path {
        &self.0
    }
}

#[cfg(feature = "command")]
impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    #[test]
    fn no_draft_is_left_whether_a_file_can_be_replaced_or_not() {
        let root = tempfile::tempdir().unwrap();
        let [file, folder] = ["file", "folder"].map(|name| root.path().join(name));
        fs::create_dir(&folder).unwrap();
        for text in ["old", "new"] {
            super::replace(&file, text, None).unwrap();
            assert_eq!(fs::read_to_string(&file).unwrap(), text);
        }
        assert!(super::replace(&folder, "text", None).is_err());
        assert_eq!(fs::read_dir(&root).unwrap().count(), 2);
    }

    #[test]
    #[cfg(feature = "command")]
    fn a_folder_goes_with_its_contents() {
        let [folder, other] = [(); 2].map(|()| super::Folder::new("test-").unwrap());
        let path = folder.path().to_owned();
        fs::write(path.join("file"), "text").unwrap();
        drop(folder);
        assert!(!path.exists() && other.path().is_dir());
    }
}
