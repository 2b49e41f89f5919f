//! Where a new project gets our crates. They are on no registry, where their names may be a stranger's.

use std::fs;
use std::path::Path;
use std::process::Command;

use itertools::Itertools;
use serde_json::Value;

/// Each package, and its folder in the repository.
const PACKAGES: [(&str, &str); 4] =
    [("ag-assembler", "assembler"), ("ag-core", "ag-core"), ("ag-macros", "ag-macros"), ("ag-vm", "vm")];

pub(crate) struct Origin {
    /// A line of a manifest for each package.
    pub(super) dependencies: String,
    /// The repository's lock file, so that a project starts with versions that are known to work.
    pub(super) lock: Option<String>,
}

impl Origin {
    /// Checks that a folder or a git URL holds this project.
    pub(crate) fn find(from: &str) -> Result<Self, String> {
        if let Some(url) = git_url(from) {
            let checkout = clone(&url)?;
            return Self::read(checkout.path(), |_| format!("git = {}", quoted(&url)));
        }
        let root = Path::new(from).canonicalize().map_err(|_| "is neither a folder nor a git URL")?;
        let text = root.to_str().ok_or("cargo needs a path that is valid UTF-8")?;
        Self::read(&root, |folder| format!("path = {}", quoted(&Path::new(text).join(folder).to_string_lossy())))
    }

    /// The checkout that this program was built from, if it is still there.
    pub(crate) fn own() -> Option<Self> {
        Self::find(concat!(env!("CARGO_MANIFEST_DIR"), "/../../..")).ok()
    }

    fn read(root: &Path, place: impl Fn(&str) -> String) -> Result<Self, String> {
        for (package, folder) in PACKAGES {
            let manifest = fs::read_to_string(root.join(folder).join("Cargo.toml")).unwrap_or_default();
            if !manifest.lines().any(|line| line == format!("name = \"{package}\"")) {
                return Err(format!("is not the agc repository: it has no package `{package}` in `{folder}`"));
            }
        }
        let dependencies =
            PACKAGES.iter().map(|(package, folder)| format!("{package} = {{ {} }}", place(folder))).join("\n");
        Ok(Self { dependencies, lock: fs::read_to_string(root.join("Cargo.lock")).ok() })
    }
}

/// The URL as cargo wants it, which is not as `user@host:path`.
fn git_url(from: &str) -> Option<String> {
    if from.contains("://") {
        return Some(from.to_owned());
    }
    let (login, path) = from.split_once(':').filter(|_| !Path::new(from).exists())?;
    (login.contains('@') && !login.contains('/')).then(|| format!("ssh://{login}/{}", path.trim_start_matches('/')))
}

fn clone(url: &str) -> Result<tempfile::TempDir, String> {
    let checkout = tempfile::tempdir().map_err(|error| format!("cannot make a temporary folder: {error}"))?;
    let git = Command::new("git").args(["clone", "--quiet", "--depth=1", "--", url]).arg(checkout.path()).output();
    let git = git.map_err(|error| format!("cannot run git to look at it: {error}"))?;
    if !git.status.success() {
        let reason = String::from_utf8_lossy(&git.stderr);
        return Err(format!(
            "cannot clone: {}",
            reason.lines().next().unwrap_or_default().trim_start_matches("fatal: ")
        ));
    }
    Ok(checkout)
}

/// A JSON string is also a TOML string.
fn quoted(text: &str) -> Value {
    text.into()
}

#[cfg(test)]
mod tests {
    use super::git_url;

    #[test]
    fn urls_are_told_from_paths() {
        assert_eq!(git_url("git@example.org:a/agc.git").as_deref(), Some("ssh://git@example.org/a/agc.git"));
        assert_eq!(git_url("file:///agc").as_deref(), Some("file:///agc"));
        assert_eq!(["../agc", "a/b@c:d", r"C:\agc"].map(git_url), [None, None, None]);
    }
}
