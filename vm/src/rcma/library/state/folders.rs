//! The folders that a program has been granted.
//!
//! A program names files as its host does. Its path is followed by spelling alone until it has entered a granted folder.
//! The rest goes to cap-std, which opens nothing outside that folder, through `..` or through links.

use std::path::{Component, Path, PathBuf};
use std::vec;

use cap_std::fs::Dir;

use crate::outcome::Cause;

struct Grant {
    /// Its real path, and the one that it was granted by.
    paths: [PathBuf; 2],
    folder: Dir,
}

/// What `opendir` has found: names, each with its inode and its type.
pub(crate) struct Listing {
    pub(crate) path: PathBuf,
    pub(crate) entries: vec::IntoIter<(Vec<u8>, u64, u8)>,
    /// The block that `readdir` fills, which is also the `DIR *`.
    pub(crate) block: u64,
}

pub(crate) struct Folders {
    /// Without a grant it is the root, so that the program learns nothing of its host.
    pub(crate) working: PathBuf,
    grants: Vec<Grant>,
    pub(crate) listings: Vec<Listing>,
}

/// Without `.` and `..`.
fn tidied(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::new(), |mut tidy, part| {
        step(&mut tidy, part);
        tidy
    })
}

fn step(path: &mut PathBuf, part: Component<'_>) {
    match part {
        Component::CurDir => {}
        Component::ParentDir => _ = path.pop(),
        _ => path.push(part),
    }
}

impl Folders {
    pub(super) fn open(working: Option<&Path>, granted: &[PathBuf]) -> Result<Self, Cause> {
        let refusal =
            |path: &Path, error| Cause::Library(format!("cannot open the folder `{}`: {error}", path.display()));
        let working = match Path::new(".").join(working.unwrap_or(Path::new(""))) {
            _ if granted.is_empty() => PathBuf::from("/"),
            working => working.canonicalize().map_err(|error| refusal(&working, error))?,
        };
        let grant = |path: &PathBuf| {
            let real = working.join(path).canonicalize()?;
            let folder = Dir::open_ambient_dir(&real, cap_std::ambient_authority())?;
            Ok(Grant { paths: [real, tidied(&working.join(path))], folder })
        };
        let grants = granted.iter().map(|path| grant(path).map_err(|error| refusal(path, error)));
        Ok(Self { grants: grants.collect::<Result<_, _>>()?, working, listings: Vec::new() })
    }

    /// The granted folder that a path leads into, its real path, and the way on from there.
    pub(crate) fn resolve(&self, path: &Path) -> Option<(&Dir, &Path, PathBuf)> {
        let (mut reached, mut parts) = (self.working.clone(), path.components().peekable());
        loop {
            // `..` is right by spelling as long as no name has been followed inside a grant.
            while let Some(part) = parts.next_if(|part| !matches!(part, Component::Normal(_))) {
                step(&mut reached, part);
            }
            let ways = self.grants.iter().flat_map(|grant| grant.paths.iter().map(move |root| (grant, root)));
            let inside = ways.filter_map(|(grant, root)| Some((grant, reached.strip_prefix(root).ok()?)));
            if let Some((grant, way)) = inside.max_by_key(|(_, way)| way.as_os_str().len()) {
                let mut way = Path::new(".").join(way);
                way.extend(parts);
                if path.as_os_str().as_encoded_bytes().ends_with(b"/") {
                    way.push("");
                }
                return Some((&grant.folder, &grant.paths[0], way));
            }
            step(&mut reached, parts.next()?);
        }
    }
}
