//! A file that appears whole or not at all.
//!
//! The crate `atomic-write-file` does the renaming too, but replaces links, and leaves its temporary
//! file behind after a signal wherever the file system has no unnamed ones.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};
use tempfile::TempPath;

/// The temporary files that an interruption must remove. Dropping one removes it.
static PENDING: Mutex<Vec<Option<TempPath>>> = Mutex::new(Vec::new());

fn pending() -> MutexGuard<'static, Vec<Option<TempPath>>> {
    PENDING.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
}

/// Removes the temporary files, for a process that is about to end. It does not wait for the list, which this very thread may hold.
pub fn remove_pending() {
    if let Ok(mut pending) = PENDING.try_lock() {
        pending.fill_with(|| None);
    }
}

/// Whether the parent chose to ignore a signal, as `nohup` does.
#[cfg(unix)]
#[allow(unsafe_code)]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: zeros are a valid action, and with no new one the call only reads the present one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(unix)]
fn clean_up_on_signals() -> io::Result<()> {
    use signal_hook::consts::signal::*;
    let mut signals = signal_hook::iterator::Signals::new(
        [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGXFSZ, SIGALRM, SIGVTALRM, SIGUSR1, SIGUSR2]
            .into_iter()
            .filter(|&signal| !is_ignored(signal)),
    )?;
    std::thread::Builder::new().spawn(move || {
        // Once SIGXFSZ is caught, the write that raised it fails like any other.
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            let mut pending = pending();
            pending.fill_with(|| None);
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    })?;
    Ok(())
}

#[cfg(windows)]
fn clean_up_on_signals() -> io::Result<()> {
    /// `STATUS_CONTROL_C_EXIT`, with which Windows itself ends such a process.
    const INTERRUPTED: i32 = 0xc000_013a_u32 as i32;
    let clean_up = || {
        let mut pending = pending();
        pending.fill_with(|| None);
        std::process::exit(INTERRUPTED);
    };
    ctrlc::set_handler(clean_up).map_err(io::Error::other)
}

/// A temporary file, which is removed when this is dropped or a signal ends the process.
pub struct Temporary {
    /// Its place in `PENDING`.
    slot: usize,
    path: PathBuf,
}

impl Temporary {
    /// No signal comes between `make` and the record of its file.
    fn make(make: impl FnOnce() -> io::Result<(File, TempPath)>) -> io::Result<(File, Self)> {
        let mut pending = pending();
        #[cfg(any(unix, windows))]
        if pending.is_empty() {
            clean_up_on_signals()?;
        }
        let (file, temporary) = make()?;
        let made = Self { slot: pending.len(), path: temporary.to_path_buf() };
        pending.push(Some(temporary));
        Ok((file, made))
    }

    /// Opens another process's temporary file for writing, and shares the duty to remove it.
    pub fn join(path: &Path) -> io::Result<(File, Self)> {
        Self::make(|| Ok((File::options().write(true).open(path)?, TempPath::try_from_path(path)?)))
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        pending()[self.slot] = None;
    }
}

enum Target {
    /// One of this process's open files, which the shell may go on writing to.
    #[cfg_attr(not(unix), allow(dead_code))]
    Descriptor(File),
    /// A path that is no link, in a folder that exists.
    Path(PathBuf),
}

/// Follows links one at a time, since the last may lead to nothing yet, or to an open file.
fn follow(path: &Path) -> io::Result<Target> {
    const MOST_LINKS: usize = 40;
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else {
            return Ok(Target::Path(path));
        };
        let folder = fs::canonicalize(folder).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => io::Error::new(
                error.kind(),
                format!("the folder {} does not exist", folder.display()),
            ),
            _ => error,
        })?;
        #[cfg(unix)]
        if fs::canonicalize("/dev/fd").is_ok_and(|own| own == folder)
            && let Some(number) = name.to_str().and_then(|name| name.parse().ok())
        {
            fs::symlink_metadata(&path)?;
            // SAFETY: the descriptor is listed as open, and no other thread closes any.
            #[allow(unsafe_code)]
            let open = unsafe { std::os::fd::BorrowedFd::borrow_raw(number) };
            return Ok(Target::Descriptor(open.try_clone_to_owned()?.into()));
        }
        match fs::read_link(&path) {
            Ok(next) if !folder.starts_with("/proc") => path = folder.join(next),
            _ => return Ok(Target::Path(folder.join(name))),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// Gives a new file the old one's owner, group and permissions, as far as this user may. New
/// contents never get the set-user and set-group bits, and a group that is not the old one gets no rights.
#[cfg(unix)]
fn inherit(file: &File, old: &fs::Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    let same_group = fchown(file, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(file, None, Some(old.gid())))
        .is_ok();
    file.set_permissions(fs::Permissions::from_mode(
        old.mode() & if same_group { 0o777 } else { 0o707 },
    ))
}

#[cfg(not(unix))]
fn inherit(file: &File, old: &fs::Metadata) -> io::Result<()> {
    file.set_permissions(old.permissions())
}

/// Written beside its destination, and renamed over it by [`Staged::commit`].
pub struct Staged {
    file: File,
    /// The temporary file and its destination, or `None` for a device or a pipe.
    rename: Option<(Temporary, PathBuf)>,
}

impl Staged {
    pub fn create(path: &Path) -> io::Result<Self> {
        let destination = match follow(path)? {
            Target::Descriptor(file) => return Ok(Self { file, rename: None }),
            Target::Path(destination) => destination,
        };
        let existing = fs::metadata(path).ok();
        let is_special = existing.as_ref().is_some_and(|existing| !existing.is_file())
            || destination.starts_with("/proc");
        // Windows' devices, such as NUL, are in no folder.
        let Some(folder) = destination.parent().filter(|_| !is_special) else {
            return Ok(Self { file: File::options().append(true).open(path)?, rename: None });
        };
        if let Some(existing) = &existing {
            // Renaming asks only for leave to write in the folder.
            File::options().write(true).open(path)?;
            if existing.permissions().readonly() {
                return Err(io::ErrorKind::PermissionDenied.into());
            }
        }
        let mut options = File::options();
        options.read(true).write(true).create_new(true);
        // Until it has the old file's owner and mode, nobody else may open it.
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(
            &mut options,
            if existing.is_some() { 0o600 } else { 0o666 },
        );
        let (file, temporary) = Temporary::make(|| {
            let mut builder = tempfile::Builder::new();
            Ok(builder.prefix(".multanf-").make_in(folder, |path| options.open(path))?.into_parts())
        })?;
        existing.map_or(Ok(()), |existing| inherit(&file, &existing))?;
        Ok(Self { file, rename: Some((temporary, destination)) })
    }

    /// The temporary file, unless this is a device or a pipe.
    pub fn temporary(&self) -> Option<&Path> {
        self.rename.as_ref().map(|(temporary, _)| &*temporary.path)
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    pub fn commit(self) -> io::Result<()> {
        let Some((Temporary { slot, .. }, destination)) = &self.rename else { return Ok(()) };
        self.file.sync_data()?;
        // Some systems rename no file that is open.
        drop(self.file);
        let mut temporary = pending()[*slot].take().ok_or(io::ErrorKind::Interrupted)?;
        fs::rename(&temporary, destination)?;
        temporary.disable_cleanup(true);
        Ok(())
    }
}

impl Write for Staged {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
