//! Room on disk, and files whose errors say which they are.

use anyhow::{Context as _, Result, ensure};
use indicatif::BinaryBytes;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

static OUTPUT_FOLDER: OnceLock<PathBuf> = OnceLock::new();

/// Tells where the process's one output file is.
pub fn work_beside(output: &Path) {
    OUTPUT_FOLDER.get_or_init(|| output.parent().unwrap_or(output).into());
}

/// Where streamed work keeps its files: beside the output, if that is a file.
pub fn work_folder() -> PathBuf {
    OUTPUT_FOLDER.get().cloned().unwrap_or_else(std::env::temp_dir)
}

/// The bytes that may still be written in a folder, where the system tells.
#[cfg_attr(not(unix), allow(unused_variables))]
fn free_bytes(folder: &Path) -> Option<u64> {
    #[cfg(unix)]
    if let Ok(disk) = rustix::fs::statvfs(folder) {
        // Some network file systems report no size at all.
        return (disk.f_blocks > 0).then(|| disk.f_bavail.saturating_mul(disk.f_frsize));
    }
    None
}

pub fn check_free(folder: &Path, bytes: u64) -> Result<()> {
    let free = free_bytes(folder).unwrap_or(u64::MAX);
    ensure!(
        bytes <= free,
        "not enough disk space in {}: {} are needed, and {} are free",
        folder.display(),
        BinaryBytes(bytes),
        BinaryBytes(free)
    );
    Ok(())
}

/// A file, and what its errors call it.
pub struct Named<F> {
    pub name: String,
    pub file: F,
}

impl Named<File> {
    /// A file of `bytes` zeros that has no name on disk, and so is gone however the process ends.
    pub fn temporary(folder: &Path, bytes: u64) -> Result<Self> {
        let name = format!("a temporary file in {}", folder.display());
        check_free(folder, bytes)?;
        let file = tempfile::tempfile_in(folder).with_context(|| format!("cannot write {name}"))?;
        Self { name, file }.reserved(bytes)
    }

    /// Takes the room at once where the file system can, so that it neither runs out later nor is scattered.
    pub fn reserved(self, bytes: u64) -> Result<Self> {
        #[cfg(target_os = "linux")]
        {
            use rustix::{fs::FallocateFlags, io::Errno};
            if let Err(error @ (Errno::NOSPC | Errno::DQUOT | Errno::FBIG)) =
                rustix::fs::fallocate(&self.file, FallocateFlags::empty(), 0, bytes)
            {
                return Err(self.failure("write", error.into()).into());
            }
        }
        self.file.set_len(bytes).map_err(|error| self.failure("write", error))?;
        Ok(self)
    }
}

impl<F> Named<F> {
    pub fn failure(&self, verb: &str, error: io::Error) -> io::Error {
        io::Error::new(error.kind(), format!("cannot {verb} {}: {error}", self.name))
    }
}

impl<F: Read> Read for Named<F> {
    fn read(&mut self, to: &mut [u8]) -> io::Result<usize> {
        self.file.read(to).map_err(|error| self.failure("read", error))
    }
}

impl<F: Write> Write for Named<F> {
    fn write(&mut self, from: &[u8]) -> io::Result<usize> {
        self.file.write(from).map_err(|error| self.failure("write", error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush().map_err(|error| self.failure("write", error))
    }
}

impl<F: Seek> Seek for Named<F> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.seek(to).map_err(|error| self.failure("seek in", error))
    }
}
