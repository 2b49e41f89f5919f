//! The last release, from the repository's history, for the rows that compare with it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::measure::Result;
use crate::tools::{output, workspace};

const COMMIT: &str = "fc64f9e";
/// How the table names it.
pub const NAME: &str = "commit fc64f9e";

/// A folder with its files. It is kept between runs, and so is what is built there.
pub fn checkout() -> Result<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(COMMIT);
    if !folder.join("Cargo.toml").exists() {
        let archive = tempfile::NamedTempFile::new()?;
        output(Command::new("git").args(["archive", COMMIT, "-o"]).arg(archive.path()).current_dir(workspace()))?;
        fs::create_dir_all(&folder)?;
        output(Command::new("tar").arg("-xf").arg(archive.path()).current_dir(&folder))?;
    }
    Ok(folder)
}
