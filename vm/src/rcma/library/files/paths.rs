//! What is done to files and folders by name. Outside the granted folders, nothing exists.

use std::io;
use std::path::{Path, PathBuf};

use cap_std::fs::{Dir, FileType, Metadata};
#[cfg(unix)]
use cap_std::fs::{MetadataExt, Permissions, PermissionsExt};
use cap_std::time::{SystemClock, SystemTime};

use crate::rcma::library::call::{Call, Function, Process};
use crate::rcma::library::heap::{allocate, duplicate};
use crate::rcma::library::state::folders::Listing;
use crate::rcma::library::stop::{EACCES, EBADF, EINVAL, EMFILE, ENOENT, ENOTDIR, ERANGE, Stop};
use crate::rcma::memory::Memory;

/// The user and the group that the program seems to be, and that seem to own every file.
pub(super) const OWNER: u64 = 1000;
pub(super) const REGULAR: u64 = 0o100000;
const DIRENT_BYTES: u64 = 280;

pub(crate) const FUNCTIONS: &[Function] = &[
    Function::new("unlink", 1, |call| change(call, |folder, way| folder.remove_file(way))),
    Function::new("rmdir", 1, |call| change(call, |folder, way| folder.remove_dir(way))),
    Function::new("remove", 1, |call| {
        change(call, |folder, way| match folder.symlink_metadata(way)?.is_dir() {
            true => folder.remove_dir(way),
            false => folder.remove_file(way),
        })
    }),
    Function::new("mkdir", 2, mkdir),
    Function::new("chmod", 2, |call| {
        let mode = call.arguments[1];
        change(call, |folder, way| folder.set_permissions(way, permissions(&folder.metadata(way)?, mode)))
    }),
    Function::new("utime", 2, |call| set_times(call, 8)),
    Function::new("utimes", 2, |call| set_times(call, 16)),
    Function::new("rename", 2, rename),
    Function::new("stat", 2, |call| stat(call, |folder, way| folder.metadata(way))),
    Function::new("lstat", 2, |call| stat(call, |folder, way| folder.symlink_metadata(way))),
    Function::new("access", 2, access),
    Function::new("readlink", 3, readlink),
    Function::new("realpath", 2, |call| {
        let path = real_path(call)?;
        hand_out(call.process, &path, call.arguments[1], u64::MAX)
    })
    .or_null(),
    Function::new("getcwd", 2, |call| {
        let path = call.process.state.folders.working.clone();
        hand_out(call.process, &path, call.arguments[0], call.arguments[1])
    })
    .or_null(),
    Function::new("chdir", 1, chdir),
    Function::new("opendir", 1, opendir).or_null(),
    Function::new("readdir", 1, readdir).or_null(),
    Function::new("rewinddir", 1, |call| {
        let index = listing(call)?;
        let entries = list(call.process, &call.process.state.folders.listings[index].path)?;
        call.process.state.folders.listings[index].entries = entries.into_iter();
        Ok(0)
    }),
    Function::new("closedir", 1, |call| {
        let index = listing(call)?;
        Ok(call.process.memory.free(call.process.state.folders.listings.swap_remove(index).block).map(|()| 0)?)
    }),
];

pub(super) fn path_of(name: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(name).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(name).into_owned().into();
}

/// The folder that an argument leads into, its real path, and the way on from there.
fn place<'c>(call: &'c Call<'_, '_>, position: usize) -> Result<(&'c Dir, &'c Path, PathBuf), Stop> {
    let name = Some(call.text(position)?).filter(|name| !name.is_empty());
    name.and_then(|name| call.process.state.folders.resolve(&path_of(&name))).ok_or(ENOENT)
}

/// Something that the program cannot do without, so that a missing grant is worth a note.
fn needed<T>(call: &mut Call<'_, '_>, act: impl FnOnce(&Dir, &Path) -> io::Result<T>) -> Result<T, Stop> {
    let name = call.text(0)?;
    match place(call, 0) {
        Ok((folder, _, way)) => Ok(act(folder, &way)?),
        Err(_) if name.is_empty() => Err(ENOENT),
        Err(_) => {
            call.process.state.missed.file.get_or_insert_with(|| String::from_utf8_lossy(&name).into_owned());
            Err(EACCES)
        }
    }
}

fn change(call: &mut Call<'_, '_>, act: impl FnOnce(&Dir, &Path) -> io::Result<()>) -> Result<u64, Stop> {
    needed(call, act).map(|()| 0)
}

pub(super) fn permissions(old: &Metadata, mode: u64) -> cap_std::fs::Permissions {
    let mut permissions = old.permissions();
    permissions.set_readonly(mode & 0o200 == 0);
    #[cfg(unix)]
    let permissions = Permissions::from_mode(mode as u32 & 0o777 | permissions.mode() & 0o170000);
    permissions
}

fn mkdir(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    #[allow(unused_mut, reason = "only Unix has modes")]
    let mut builder = cap_std::fs::DirBuilder::new();
    #[cfg(unix)]
    cap_std::fs::DirBuilderExt::mode(&mut builder, call.arguments[1] as u32 & 0o777);
    change(call, |folder, way| folder.create_dir_with(way, &builder))
}

/// The seconds of the access and of the change lie `stride` bytes apart. A null pointer means now.
fn set_times(call: &mut Call<'_, '_>, stride: u64) -> Result<u64, Stop> {
    let (times, now) = (call.arguments[1], call.process.state.clock.now());
    let time = |offset| {
        let since = if times == 0 {
            now
        } else {
            std::time::Duration::from_secs(call.process.memory.word(times.wrapping_add(offset))?)
        };
        std::time::UNIX_EPOCH.checked_add(since).ok_or(EINVAL)
    };
    let times = std::fs::FileTimes::new().set_accessed(time(0)?).set_modified(time(stride)?);
    change(call, |folder, way| folder.open(way)?.into_std().set_times(times))
}

fn rename(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    needed(call, |_, _| Ok(()))?;
    let ((from, _, old), (to, _, new)) = (place(call, 0)?, place(call, 1).map_err(|_| EACCES)?);
    Ok(from.rename(old, to, new).map(|()| 0)?)
}

/// The device, the inode, the number of links and the mode.
fn identity(metadata: &Metadata) -> [u64; 4] {
    #[cfg(unix)]
    return [metadata.dev(), metadata.ino(), metadata.nlink(), metadata.mode().into()];
    #[cfg(not(unix))]
    return [
        0,
        0,
        1,
        u64::from(kind(metadata.file_type())) << 12 | if metadata.permissions().readonly() { 0o555 } else { 0o755 },
    ];
}

/// As in `d_type`.
fn kind(kind: FileType) -> u8 {
    [(kind.is_dir(), 4), (kind.is_file(), 8), (kind.is_symlink(), 10)].iter().find(|it| it.0).map_or(0, |it| it.1)
}

/// Fills a `struct stat`. The times are of the last access and of the last change, as seconds and nanoseconds.
pub(super) fn describe(
    memory: &mut Memory,
    target: u64,
    identity: [u64; 4],
    size: u64,
    times: [[u64; 2]; 2],
) -> Result<u64, Stop> {
    let [device, inode, links, mode] = identity;
    let head = [device, inode, links, mode | OWNER << 32, OWNER, 0, size, 4096, size.div_ceil(512)];
    let words = head.into_iter().chain([times[0], times[1], times[1]].concat()).chain([0; 3]);
    Ok(memory.write(target, &words.flat_map(u64::to_le_bytes).collect::<Vec<_>>()).map(|()| 0)?)
}

pub(super) fn describe_file(memory: &mut Memory, target: u64, metadata: &Metadata) -> Result<u64, Stop> {
    let time = |time: io::Result<SystemTime>| {
        let since = time.ok().and_then(|time| time.duration_since(SystemClock::UNIX_EPOCH).ok()).unwrap_or_default();
        [since.as_secs(), since.subsec_nanos().into()]
    };
    describe(memory, target, identity(metadata), metadata.len(), [time(metadata.accessed()), time(metadata.modified())])
}

fn stat(call: &mut Call<'_, '_>, read: fn(&Dir, &Path) -> io::Result<Metadata>) -> Result<u64, Stop> {
    let (folder, _, way) = place(call, 0)?;
    let metadata = read(folder, &way)?;
    describe_file(&mut call.process.memory, call.arguments[1], &metadata)
}

/// It goes by the owner's permissions.
fn access(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let ((folder, _, way), wanted) = (place(call, 0)?, call.arguments[1] & 7);
    if identity(&folder.metadata(way)?)[3] >> 6 & wanted == wanted { Ok(0) } else { Err(EACCES) }
}

fn readlink(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let ([_, target, size], (folder, _, way)) = (call.named(), place(call, 0)?);
    let link = folder.read_link(way)?.into_os_string().into_encoded_bytes();
    let length = size.min(link.len() as u64);
    Ok(call.process.memory.write(target, &link[..length as usize]).map(|()| length)?)
}

fn real_path(call: &Call<'_, '_>) -> Result<PathBuf, Stop> {
    let (folder, root, way) = place(call, 0)?;
    Ok(root.join(folder.canonicalize(way)?).components().collect())
}

/// Puts a path into a buffer of some size or, if that is null, into a new block.
fn hand_out(process: &mut Process<'_>, path: &Path, target: u64, size: u64) -> Result<u64, Stop> {
    match path.as_os_str().as_encoded_bytes() {
        path if target == 0 => duplicate(process, path),
        path if size <= path.len() as u64 => Err(ERANGE),
        path => Ok(process.memory.write_string(target, path).map(|()| target)?),
    }
}

fn chdir(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    if !needed(call, |folder, way| folder.metadata(way))?.is_dir() {
        return Err(ENOTDIR);
    }
    call.process.state.folders.working = real_path(call)?;
    Ok(0)
}

/// By name, so that runs are repeatable.
fn list(process: &Process<'_>, path: &Path) -> Result<Vec<(Vec<u8>, u64, u8)>, Stop> {
    let (folder, _, way) = process.state.folders.resolve(path).ok_or(ENOENT)?;
    let own = folder.metadata(&way)?;
    let mut entries = Vec::from([".", ".."].map(|name| (name.into(), identity(&own)[1], kind(own.file_type()))));
    for entry in folder.read_dir(way)? {
        let entry = entry?;
        let inode = entry.metadata().map_or(1, |metadata| identity(&metadata)[1]);
        entries.push((entry.file_name().into_encoded_bytes(), inode, kind(entry.file_type()?)));
    }
    entries[2..].sort();
    Ok(entries)
}

fn opendir(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    const MAX_LISTINGS: usize = 1024;
    needed(call, |_, _| Ok(()))?;
    if call.process.state.folders.listings.len() == MAX_LISTINGS {
        return Err(EMFILE);
    }
    let path = real_path(call)?;
    let entries = list(call.process, &path)?.into_iter();
    let block = allocate(call.process, 0, DIRENT_BYTES)?;
    call.process.state.folders.listings.push(Listing { path, entries, block });
    Ok(block)
}

fn listing(call: &Call<'_, '_>) -> Result<usize, Stop> {
    call.process.state.folders.listings.iter().position(|listing| listing.block == call.arguments[0]).ok_or(EBADF)
}

fn readdir(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let (index, block) = (listing(call)?, call.arguments[0]);
    let Some((name, inode, kind)) = call.process.state.folders.listings[index].entries.next() else { return Ok(0) };
    let head = [&inode.to_le_bytes()[..], &[0; 8], &(DIRENT_BYTES as u16).to_le_bytes(), &[kind]].concat();
    Ok(call.process.memory.write_string(block, &[head, name].concat()).map(|()| block)?)
}
