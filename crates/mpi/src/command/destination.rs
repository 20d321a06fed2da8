//! The job's output. Rank 0 makes its temporary file and renames it, and all ranks stand ready to remove
//! it, since any of them may be the one that is killed.

use crate::group::Group;
use anyhow::{Context as _, Result};
use multanf_cli::{Named, Output, Settings, Temporary, check_free};
use std::ffi::OsStr;
use std::fs::File;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

pub struct Destination {
    /// The output, which only rank 0 has.
    pub out: Option<Output>,
    /// That of the temporary file, if there is one.
    pub folder: PathBuf,
    path: PathBuf,
    _joined: Option<Temporary>,
}

impl Destination {
    pub fn open(settings: &Settings, group: &Group) -> Result<Self> {
        let open = || Output::open(settings.output.as_deref(), settings.json);
        let out = group.agreed(group.is_first().then(open).transpose())?;
        let own = out.as_ref().and_then(Output::temporary).unwrap_or(Path::new(""));
        let path = group.broadcast(0, own.as_os_str().as_bytes());
        let path = Path::new(OsStr::from_bytes(&path));
        Ok(Self {
            out,
            folder: path.parent().unwrap_or(path).into(),
            path: path.into(),
            _joined: Temporary::join(path).ok().map(|(_, temporary)| temporary),
        })
    }

    /// Takes the room for a `.bits` file, and gives each rank its way to write there.
    pub fn bits_file(&self, bytes: u64, group: &Group) -> Result<Named<File>> {
        let reserve = |out: &Output| {
            let is_bits = out.format(&["bits"])?.is_some();
            let file = out.seekable()?.filter(|_| is_bits);
            let file = file.context("this needs -o FILE.bits, a plain file")?;
            check_free(&self.folder, bytes).and_then(|()| file.reserved(bytes))
        };
        group.agreed(self.out.as_ref().map(reserve).transpose())?;
        let name = format!("the output in {}", self.folder.display());
        // Only now: an NFS client that has seen the file empty may fill out a page of it with zeros.
        let file = File::options().write(true).open(&self.path);
        let file = file.with_context(|| format!("cannot write {name}, which all ranks must share"));
        Ok(Named { file: group.agreed(file)?, name })
    }

    pub fn finish(self, group: &Group) -> Result<()> {
        // The others wait here, and so do not remove the file before it has been renamed.
        group.agreed(self.out.map_or(Ok(()), Output::finish))
    }
}
