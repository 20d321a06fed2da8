//! Any operand as the `.bits` file of its ring, of which any part can be read.

use crate::disk::Named;
use crate::input::{Item, Ring};
use crate::source::{Seekable, Source};
use anyhow::{Context as _, Result, anyhow, bail};
use multanf::{Context, Error, Polynomial};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

/// The most variables of a `.bits` file: 32 TiB.
const MAX_VARS: u32 = 48;

/// The length of a `.bits` file.
pub fn bytes_of(vars: u32) -> Result<u64> {
    if vars > MAX_VARS {
        bail!(Error::TooManyVariables { vars, most: MAX_VARS });
    }
    Ok(1 << vars.saturating_sub(3))
}

/// Calls `visit` with the place of each set bit in `len` bytes.
pub fn each_one(
    mut file: impl Read,
    len: u64,
    mut visit: impl FnMut(u64) -> Result<()>,
) -> Result<()> {
    const PIECE: u64 = 1 << 16;
    let mut piece = vec![0; PIECE as usize];
    for start in (0..len).step_by(PIECE as usize) {
        let read = PIECE.min(len - start) as usize;
        file.read_exact(&mut piece[..read])?;
        piece[read..].fill(0);
        for (first, &word) in (8 * start..).step_by(64).zip(piece.as_chunks().0) {
            let mut word = u64::from_le_bytes(word);
            while word != 0 {
                visit(first + u64::from(word.trailing_zeros()))?;
                word &= word - 1;
            }
        }
    }
    Ok(())
}

enum Content<'a> {
    /// A file and its length. Zeros follow it.
    File(Named<Box<dyn Seekable + 'a>>, u64),
    /// The places of the set bits, in order.
    Ones(Vec<u64>),
}

pub struct Bits<'a> {
    content: Content<'a>,
    pub bytes: u64,
    position: u64,
}

impl<'a> Bits<'a> {
    /// A `.bits` file of `len` bytes in a ring of `vars` variables. A gzipped one is unpacked into `folder`.
    pub fn of_file(source: &'a Source, len: u64, vars: u32, folder: &Path) -> Result<Self> {
        let (bytes, name) = (bytes_of(vars)?, source.name.clone());
        let file = Named { name, file: source.seekable(len, folder)? };
        let mut bits = Self { content: Content::File(file, len), bytes: len, position: 0 };
        let within = len.min((1 << vars) / 8);
        bits.position = within;
        each_one(&mut bits, len - within, |at| match 8 * within + at {
            term if term >> vars == 0 => Ok(()),
            term => Err(Error::VariableOutOfRange { variable: term.ilog2(), vars })
                .context(source.name.clone()),
        })?;
        Ok(Self { bytes, position: 0, ..bits })
    }

    fn of_terms(p: &Polynomial, vars: u32, context: &Context) -> Result<Self> {
        let (bytes, p) = (bytes_of(vars)?, p.to_sparse(context)?);
        multanf::internal::check_room(8 * p.terms())?;
        let place = |term: multanf::Monomial| term.map(|variable| 1 << variable).sum();
        let mut ones = Vec::from_iter(p.monomials().map(place));
        ones.sort_unstable();
        Ok(Self { content: Content::Ones(ones), bytes, position: 0 })
    }
}

/// The operands of a ring, each of which is one polynomial.
pub struct Factors<'a> {
    ring: &'a Ring,
    /// The product of those that are text, which is made in memory.
    text: Option<Polynomial>,
}

impl<'a> Factors<'a> {
    /// The inner error is for an operand with more polynomials, or with none.
    pub fn read(
        ring: &'a Ring,
        max_degree: Option<u32>,
        context: &Context,
    ) -> Result<Result<Self>> {
        let mut texts = Vec::new();
        for operand in (0..ring.operand_count()).filter(|&operand| !ring.is_bits(operand)) {
            let start = ring.polynomials(operand, context)?.take(2).collect::<Result<Vec<_>>>()?;
            let Ok([item]) = <[Item; 1]>::try_from(start) else {
                let name = ring.name(operand);
                return Ok(Err(anyhow!("{name}: a streamed operand must be one polynomial")));
            };
            texts.push(item.polynomial);
        }
        let text = (!texts.is_empty()).then(|| Polynomial::product(texts, max_degree, context));
        Ok(Ok(Self { ring, text: text.transpose()? }))
    }

    pub fn count(&self) -> usize {
        self.ring.bits_files().count() + usize::from(self.text.is_some())
    }

    pub fn open(self, folder: &Path, context: &Context) -> Result<Vec<Bits<'a>>> {
        let vars = self.ring.vars;
        let files =
            self.ring.bits_files().map(|(file, len)| Bits::of_file(file, len, vars, folder));
        files.chain(self.text.map(|p| Bits::of_terms(&p, vars, context))).collect()
    }
}

impl Read for Bits<'_> {
    fn read(&mut self, to: &mut [u8]) -> io::Result<usize> {
        let (at, wanted) = (self.position, to.len() as u64);
        let mut len = wanted.min(self.bytes.saturating_sub(at));
        match &mut self.content {
            Content::File(file, stored) if at < *stored && len > 0 => {
                file.seek(SeekFrom::Start(at))?;
                len = file.read(&mut to[..len.min(*stored - at) as usize])? as u64;
                if len == 0 {
                    let why = format!("it had {stored} bytes, and now has at most {at}");
                    return Err(file.failure("read", io::Error::other(why)));
                }
            }
            Content::File(..) => to[..len as usize].fill(0),
            Content::Ones(ones) => {
                to[..len as usize].fill(0);
                let [from, until] =
                    [at, at + len].map(|at| ones.partition_point(|one| one / 8 < at));
                ones[from..until]
                    .iter()
                    .for_each(|one| to[(one / 8 - at) as usize] |= 1 << (one % 8));
            }
        }
        self.position += len;
        Ok(len as usize)
    }
}

impl Seek for Bits<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(at) => Some(at),
            SeekFrom::End(by) => self.bytes.checked_add_signed(by),
            SeekFrom::Current(by) => self.position.checked_add_signed(by),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

#[cfg(test)]
#[test]
fn a_file_that_shrinks_is_an_error_and_not_zeros() -> Result<()> {
    let file = tempfile::NamedTempFile::with_suffix(".bits")?;
    file.as_file().set_len(64)?;
    let source = Source::open(file.path().as_os_str())?;
    let mut bits = Bits::of_file(&source, 64, 10, Path::new("."))?;
    assert_eq!(io::copy(&mut bits, &mut io::sink())?, 128);
    file.as_file().set_len(40)?;
    bits.rewind()?;
    let error = io::copy(&mut bits, &mut io::sink()).unwrap_err().to_string();
    assert!(error.ends_with(".bits: it had 64 bytes, and now has at most 40"), "{error}");
    Ok(())
}
