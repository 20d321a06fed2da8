//! The record of finished shards, from which a search resumes.
//!
//! ```text
//! multanf-mpi solve 2 FINGERPRINT SHARDS METHOD
//! 0110                                     each zero of shard 0, unless they are only counted
//! done 0 FOUND CHECKSUM
//! ```
//!
//! Shards follow in order. Whatever comes after the last `done` line is unfinished, and is dropped.
//! The method is `exhaustive`, or else gives the parameters that decide the shards. Format 1 has none, and means `exhaustive`.
//! Both rest on how [`multanf::solve::System::shard`] cuts a search: if that changes, so must the number.

use super::coordinator::Sink;
use anyhow::{Context as _, Result, bail, ensure};
use std::fs::{File, TryLockError};
use std::hash::Hasher;
use std::io::{BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::{ControlFlow, Range};
use std::path::Path;
use std::time::{Duration, Instant};
use twox_hash::XxHash64;

const TITLE: &str = "multanf-mpi solve";
pub const EXHAUSTIVE: &str = "exhaustive";
/// No line but a zero is longer.
const LONGEST_LINE: u64 = 128;
/// A crash of the whole machine loses the shards of about so long.
const SYNCED_EVERY: Duration = Duration::from_secs(1);

/// The search that a journal must belong to.
pub struct Identity {
    pub fingerprint: u64,
    pub method: String,
    pub vars: u32,
    /// The number of shards that was asked for, and the one to take otherwise.
    pub shards: Option<u64>,
    pub default_shards: u64,
}

pub struct Journal {
    name: String,
    file: BufWriter<File>,
    /// The bytes of the finished shards.
    recorded: Range<u64>,
    /// The shards that it lacks.
    pub left: Range<u64>,
    /// The checksum of the zeros since the last `done`.
    checksum: XxHash64,
    synced: Instant,
}

fn done_line(shard: u64, found: u128, mut checksum: XxHash64) -> String {
    let start = format!("done {shard} {found}");
    checksum.write(start.as_bytes());
    format!("{start} {:016x}\n", checksum.finish())
}

/// The points that a line says were found, if it ends a shard.
fn found_in(line: &[u8]) -> Option<u128> {
    str::from_utf8(line.strip_prefix(b"done ")?).ok()?.split(' ').nth(1)?.parse().ok()
}

/// The fingerprint, the shards and the method in a first line.
fn title_fields(line: &[u8]) -> Option<(u64, u64, &str)> {
    let rest = str::from_utf8(line).ok()?.strip_prefix(TITLE)?.strip_suffix('\n')?;
    let (fingerprint, shards, method) = match Vec::from_iter(rest.split(' '))[..] {
        ["", "1", fingerprint, shards] => (fingerprint, shards, EXHAUSTIVE),
        ["", "2", fingerprint, shards, method] => (fingerprint, shards, method),
        _ => return None,
    };
    Some((
        u64::from_str_radix(fingerprint, 16).ok()?,
        shards.parse::<std::num::NonZeroU64>().ok()?.get(),
        method,
    ))
}

/// Whether a file is the journal of an exhaustive search. Any fault in it is found when it is opened.
pub fn is_exhaustive(path: &Path) -> bool {
    let mut line = Vec::new();
    let read = |file: File| BufReader::new(file.take(LONGEST_LINE)).read_until(b'\n', &mut line);
    path.is_file()
        && File::open(path).and_then(read).is_ok()
        && title_fields(&line).is_some_and(|fields| fields.2 == EXHAUSTIVE)
}

/// The number of shards, by the first line.
fn read_title(line: &[u8], identity: &Identity) -> Result<u64> {
    let Some((fingerprint, shards, method)) = title_fields(line) else {
        bail!(
            "line 1 is not `{TITLE} 2 FINGERPRINT SHARDS METHOD`, so this is no journal or was edited"
        );
    };
    ensure!(
        fingerprint == identity.fingerprint,
        "it records another search: the equations, variables, --shard or --count differ"
    );
    ensure!(
        method == identity.method,
        "it records the method {method}, and this is {}; give the same --search and --memory, to the same version",
        identity.method
    );
    ensure!(
        identity.shards.is_none_or(|asked| asked == shards),
        "it records a search in {shards} shards; leave out --shards"
    );
    Ok(shards)
}

/// Checks a journal, and gives the bytes of its finished shards and the shards that it lacks.
fn survey(mut file: impl BufRead, identity: &Identity) -> Result<(Range<u64>, Range<u64>)> {
    let (mut line, longest) = (Vec::new(), LONGEST_LINE + u64::from(identity.vars));
    let mut at = file.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line)? as u64;
    let (mut recorded, mut left) = (at..at, 0..read_title(&line, identity)?);
    let mut checksum = XxHash64::default();
    for number in 2u64.. {
        line.clear();
        at += file.by_ref().take(longest).read_until(b'\n', &mut line)? as u64;
        match found_in(&line).filter(|_| line.ends_with(b"\n")) {
            _ if line.is_empty() => break,
            None => checksum.write(&line),
            Some(found) => {
                let expected = done_line(left.start, found, std::mem::take(&mut checksum));
                ensure!(
                    line == expected.as_bytes() && left.next().is_some(),
                    "line {number}: the record of shard {} is damaged; cut the file before this line to redo the rest",
                    left.start
                );
                recorded.end = at;
            }
        }
    }
    Ok((recorded, left))
}

impl Journal {
    /// Begins a journal if the file is missing or empty. Any other file is changed only if it is this search's.
    pub fn open(path: &Path, identity: &Identity) -> Result<Self> {
        let name = path.display().to_string();
        let open = || {
            let mut file = File::options().read(true).append(true).create(true).open(path)?;
            ensure!(file.metadata()?.is_file(), "a journal must be a plain file");
            // Some cluster file systems have no locks, which is another error.
            ensure!(
                !matches!(file.try_lock(), Err(TryLockError::WouldBlock)),
                "another job is using it"
            );
            if file.metadata()?.len() == 0 {
                let shards = identity.shards.unwrap_or(identity.default_shards);
                file.write_all(
                    format!(
                        "{TITLE} 2 {:016x} {shards} {}\n",
                        identity.fingerprint, identity.method
                    )
                    .as_bytes(),
                )?;
                file.sync_data()?;
            }
            file.rewind()?;
            let (recorded, left) = survey(BufReader::new(&file), identity)?;
            file.set_len(recorded.end)?;
            Ok((BufWriter::new(file), recorded, left))
        };
        let (file, recorded, left) = open().with_context(|| name.clone())?;
        Ok(Self {
            name,
            file,
            recorded,
            left,
            checksum: XxHash64::default(),
            synced: Instant::now(),
        })
    }

    /// Gives `sink` the results that were recorded.
    pub fn replay(&self, sink: &mut dyn Sink) -> Result<ControlFlow<()>> {
        let (mut file, mut shard) = (self.file.get_ref(), 0);
        let failure = || format!("cannot read {}", self.name);
        file.seek(SeekFrom::Start(self.recorded.start)).with_context(failure)?;
        let mut lines = BufReader::new(file.take(self.recorded.end - self.recorded.start));
        let mut line = Vec::new();
        while lines.read_until(b'\n', &mut line).with_context(failure)? > 0 {
            if let Some(found) = found_in(&line) {
                sink.done(shard, found)?;
                shard += 1;
            } else if sink.zeros(&line)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
            line.clear();
        }
        Ok(ControlFlow::Continue(()))
    }

    pub fn zeros(&mut self, lines: &[u8]) -> Result<()> {
        self.checksum.write(lines);
        self.file.write_all(lines).with_context(|| format!("cannot write {}", self.name))
    }

    pub fn done(&mut self, shard: u64, found: u128) -> Result<()> {
        let line = done_line(shard, found, std::mem::take(&mut self.checksum));
        let mut write = || {
            self.file.write_all(line.as_bytes())?;
            self.file.flush()?;
            if self.synced.elapsed() >= SYNCED_EVERY || shard + 1 == self.left.end {
                self.file.get_ref().sync_data()?;
                self.synced = Instant::now();
            }
            std::io::Result::Ok(())
        };
        write().with_context(|| format!("cannot write {}", self.name))
    }
}
