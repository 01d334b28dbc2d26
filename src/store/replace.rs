//! Replaces a file so that it is at all times either the old one or the new one, whole.
//!
//! The new file has no name until it is complete, where the system allows that, and then one fixed
//! *staging* name until it is renamed. Its writer keeps it locked. So what a kill has left can be
//! told from the user's own files and from another copy's work, and removed.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::links::link_target;
use super::lock::lock_if_possible;

/// So much of a file's name goes into its staging name, which must fit into 255 bytes.
const MAX_STEM_BYTES: usize = 200;
/// How often other copies may get to the staging name first.
const MAX_TRIES: usize = 100;

/// The new file. Unless it is committed, it leaves no trace.
pub(crate) struct Replacement {
    file: File,
    target: PathBuf,
    staging: PathBuf,
}

fn staging_path(target: &Path) -> PathBuf {
    let name = target.file_name().unwrap_or_default().to_string_lossy();
    let stem = &name[..name.floor_char_boundary(MAX_STEM_BYTES)];
    target.with_file_name(format!(".{stem}.unitcalc-new"))
}

fn is_at(file: &File, path: &Path) -> bool {
    let own = file.try_clone().and_then(Handle::from_file);
    path.is_file() && own.is_ok_and(|own| Handle::from_path(path).is_ok_and(|named| named == own))
}

/// Waits for any copy that is writing under the staging name, and removes what is then left there.
fn free(staging: &Path) -> io::Result<()> {
    let remove = || match fs::remove_file(staging) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        removed => removed,
    };
    match staging.symlink_metadata() {
        Err(_) => return Ok(()),
        Ok(found) if !found.is_file() => return remove(),
        Ok(_) => {}
    }
    // NFS locks only a file that is open for writing.
    match File::options().append(true).open(staging).or_else(|_| File::open(staging)) {
        Ok(left) => {
            lock_if_possible(&left)?;
            if is_at(&left, staging) { remove() } else { Ok(()) }
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        Err(_) => remove(),
    }
}

/// Has `create` make the staging name, as soon as that is free.
fn claim<T>(staging: &Path, create: impl Fn() -> io::Result<T>) -> io::Result<T> {
    for _ in 0..MAX_TRIES {
        match create() {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => free(staging)?,
            created => return created,
        }
    }
    Err(io::Error::other("other programs keep writing it"))
}

fn create_named(staging: &Path) -> io::Result<File> {
    let file = File::create_new(staging)?;
    lock_if_possible(&file)?;
    // Until it was locked, another copy could take it for litter.
    if is_at(&file, staging) { Ok(file) } else { Err(io::ErrorKind::AlreadyExists.into()) }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    fn descriptor(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }

    /// Nothing where the file system has no such files, or it could not be given a name later.
    pub(super) fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(open(folder, flags, Mode::from_raw_mode(0o666)).ok()?);
        descriptor(&file).exists().then_some(file)
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(linkat(CWD, descriptor(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    pub(super) fn create(_: &Path) -> Option<File> {
        None
    }

    pub(super) fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::NotFound.into())
    }
}

/// Renaming would replace even a file that the user has made read-only.
fn check_writable(target: &Path) -> io::Result<()> {
    match File::options().append(true).open(target).and_then(|file| file.metadata()) {
        Ok(file) if file.permissions().readonly() => Err(io::ErrorKind::PermissionDenied.into()),
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
        _ => Ok(()),
    }
}

/// A file that takes the place of `path`, or of what that links to, once it is committed.
pub(crate) fn replacement(path: &Path) -> io::Result<Replacement> {
    let target = link_target(path)?;
    check_writable(&target)?;
    let file = target.parent().and_then(unnamed::create);
    Replacement::new(target, file)
}

/// Makes these bytes the whole of a file.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = replacement(path)?;
    file.write_all(bytes).and_then(|()| file.commit())
}

/// Removes what a kill has left of a replacement of this file.
pub(crate) fn sweep(path: &Path) {
    let _ = link_target(path).and_then(|target| free(&staging_path(&target)));
}

impl Replacement {
    fn new(target: PathBuf, unnamed: Option<File>) -> io::Result<Self> {
        let staging = staging_path(&target);
        let file = match unnamed {
            Some(file) => lock_if_possible(&file).map(|()| file)?,
            None => claim(&staging, || create_named(&staging))?,
        };
        let new = Self { file, target, staging };
        new.copy_owner_and_permissions().map(|()| new)
    }

    fn copy_owner_and_permissions(&self) -> io::Result<()> {
        let Ok(old) = self.target.metadata() else { return Ok(()) };
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root can give a file away, but any member can give it to a group.
            let _ = fchown(&self.file, Some(old.uid()), Some(old.gid()))
                .or_else(|_| fchown(&self.file, None, Some(old.gid())));
        }
        // Some file systems have no permissions to set.
        if self.file.metadata()?.permissions() != old.permissions() {
            self.file.set_permissions(old.permissions())?;
        }
        Ok(())
    }

    /// Writes through to the disk, which is the slow part of a commit.
    pub(crate) fn sync(&self) -> io::Result<()> {
        self.file.sync_all()
    }

    pub(crate) fn commit(self) -> io::Result<()> {
        self.sync()?;
        if !is_at(&self.file, &self.staging) {
            claim(&self.staging, || unnamed::link(&self.file, &self.staging))?;
            // btrfs passes over the sync of a file that has no name.
            self.sync()?;
        }
        fs::rename(&self.staging, &self.target)?;
        // Not every system can sync a folder, and the file is whole either way.
        let _ = self.target.parent().map(|folder| File::open(folder)?.sync_all());
        Ok(())
    }
}

impl Write for Replacement {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Drop for Replacement {
    fn drop(&mut self) {
        if is_at(&self.file, &self.staging) {
            let _ = fs::remove_file(&self.staging);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As this system does it, and as one does that has no unnamed files.
    const WAYS: [fn(&Path) -> io::Result<Replacement>; 2] =
        [replacement, |path| Replacement::new(path.to_owned(), None)];

    fn count(folder: &tempfile::TempDir) -> usize {
        folder.path().read_dir().unwrap().count()
    }

    #[test]
    fn only_a_commit_changes_the_folder_and_it_clears_what_a_kill_left() {
        for (open, name) in WAYS.into_iter().zip(["sheet".to_owned(), "é".repeat(125)]) {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join(name);
            fs::write(&path, "old").unwrap();
            open(&path).unwrap().write_all(b"dropped").unwrap();
            assert_eq!((fs::read(&path).unwrap(), count(&folder)), (b"old".to_vec(), 1));
            fs::write(staging_path(&path), "left by a kill").unwrap();
            let mut file = open(&path).unwrap();
            file.write_all(b"new").and_then(|()| file.commit()).unwrap();
            assert_eq!((fs::read(&path).unwrap(), count(&folder)), (b"new".to_vec(), 1));
        }
    }

    #[test]
    fn writers_at_once_never_mix_their_files() {
        for open in WAYS {
            let folder = tempfile::tempdir().unwrap();
            let path = &folder.path().join("sheet");
            let write = |letter: u8| {
                let mut file = open(path).unwrap();
                (0..8).try_for_each(|_| file.write_all(&[letter; 100])).unwrap();
                file.commit().unwrap();
                let read = fs::read(path).unwrap();
                assert_eq!(read, [read[0]; 800]);
                sweep(path);
            };
            std::thread::scope(|scope| {
                for letter in *b"abc" {
                    scope.spawn(move || (0..10).for_each(|_| write(letter)));
                }
            });
            assert_eq!(count(&folder), 1);
        }
    }
}
