//! Blocks that are kept in files.

use super::plan::{Pass, Plan};
use super::split::{self, OnBlock, OnPair, Storage};
use crate::base::buffer::Buffer;
use crate::base::error::{Error, Result};
use crate::context::Context;
use std::io::{self, Read, Seek, SeekFrom, Write};

/// The most bytes between two reports of progress, or two checks for cancellation.
const PIECE: usize = 8 << 20;

pub(super) trait Input: Read + Seek {}
impl<T: Read + Seek> Input for T {}

pub(super) trait Workspace: Input + Write {}
impl<T: Input + Write> Workspace for T {}

pub(super) struct Operand<'a> {
    file: &'a mut dyn Input,
    pub(super) bytes: u64,
    /// Whether a pass has copied it: operand 0 to the output, and the others to the scratch.
    has_moved: bool,
}

impl<'a> Operand<'a> {
    pub(super) fn new(file: &'a mut dyn Input) -> Result<Self> {
        match file.seek(SeekFrom::End(0))? {
            bytes if bytes.is_power_of_two() => Ok(Self { file, bytes, has_moved: false }),
            bytes => Err(Error::NotPowerOfTwo(bytes as usize)),
        }
    }
}

/// Counts the bytes that are read and written.
pub(super) struct Meter<'a> {
    pub(super) moved: u64,
    pub(super) total: u64,
    pub(super) progress: &'a mut dyn FnMut(f64),
    pub(super) context: &'a Context,
}

impl Meter<'_> {
    fn count(&mut self, bytes: usize) -> Result<()> {
        self.moved += bytes as u64;
        (self.progress)(self.moved as f64 / self.total as f64);
        self.context.check_cancelled()
    }
}

pub(super) struct Files<'a> {
    pub(super) plan: &'a Plan,
    pub(super) operands: Vec<Operand<'a>>,
    pub(super) out: &'a mut dyn Workspace,
    pub(super) scratch: &'a mut dyn Workspace,
    /// The last pass clears the terms above this degree.
    pub(super) max_degree: Option<u32>,
    pub(super) passes_left: usize,
    pub(super) meter: Meter<'a>,
}

impl Files<'_> {
    /// Where an operand is once it has moved, and at which byte it starts there.
    fn home(&mut self, operand: usize) -> (&mut dyn Workspace, u64) {
        match operand.checked_sub(1) {
            None => (self.out, 0),
            Some(before) => (self.scratch, before as u64 * self.plan.bytes),
        }
    }

    /// Reads from byte `at` on. An operand is zero beyond its end.
    fn read(&mut self, operand: usize, at: u64, to: &mut [u8]) -> Result<()> {
        let (file, start, bytes): (&mut dyn Input, _, _) = if self.operands[operand].has_moved {
            let bytes = self.plan.bytes;
            let (file, start) = self.home(operand);
            (file, start, bytes)
        } else {
            let Operand { file, bytes, .. } = &mut self.operands[operand];
            (*file, 0, *bytes)
        };
        let (stored, beyond) = to.split_at_mut(bytes.saturating_sub(at).min(to.len() as u64) as _);
        beyond.fill(0);
        if stored.is_empty() {
            return Ok(());
        }
        file.seek(SeekFrom::Start(start + at))?;
        file.read_exact(stored).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => {
                Error::Io(format!("operand {} ended before its {bytes} bytes", operand + 1))
            }
            _ => error.into(),
        })
    }

    fn load(&mut self, operand: usize, word: u64, row: &mut [u64]) -> Result<()> {
        let pieces = bytemuck::cast_slice_mut(row).chunks_mut(PIECE);
        for (piece, at) in pieces.zip((8 * word..).step_by(PIECE)) {
            self.read(operand, at, piece)?;
            self.meter.count(piece.len())?;
        }
        Ok(())
    }

    fn store(&mut self, operand: usize, word: u64, row: &[u64]) -> Result<()> {
        let (file, start) = self.home(operand);
        file.seek(SeekFrom::Start(start + 8 * word))?;
        for piece in bytemuck::cast_slice::<_, u8>(row).chunks(PIECE) {
            let len = self.plan.bytes.min(piece.len() as u64) as usize;
            self.home(operand).0.write_all(&piece[..len])?;
            self.meter.count(piece.len())?;
        }
        Ok(())
    }

    /// Loads each tile of an operand, lets `work` change it, and stores it.
    fn pass(
        &mut self,
        operand: usize,
        pass: &Pass,
        tile: &mut [u64],
        mut work: impl FnMut(&mut Self, u64, &mut [u64]) -> Result<()>,
    ) -> Result<()> {
        self.passes_left -= 1;
        let max_degree = self.max_degree.filter(|_| self.passes_left == 0);
        for first in pass.tiles(self.plan.bytes.div_ceil(8)) {
            for (word, row) in pass.rows(first).zip(tile.chunks_mut(pass.width)) {
                self.load(operand, word, row)?;
            }
            work(self, first, tile)?;
            for (word, row) in pass.rows(first).zip(tile.chunks_mut(pass.width)) {
                if let Some(degree) = max_degree {
                    split::truncate(row, word / pass.width as u64, degree);
                }
                self.store(operand, word, row)?;
            }
        }
        self.operands[operand].has_moved = true;
        Ok(self.home(operand).0.flush()?)
    }
}

/// The files, and the one buffer that all their passes go through.
pub(super) struct Buffered<'a> {
    files: Files<'a>,
    buffer: Buffer,
}

impl<'a> Buffered<'a> {
    pub(super) fn new(files: Files<'a>) -> Result<Self> {
        let (old, bytes) = (files.out.seek(SeekFrom::End(0))?, files.plan.bytes);
        if old > bytes {
            return Err(Error::Invalid(format!(
                "the output already has {old} bytes, which is more than the result's {bytes}"
            )));
        }
        Ok(Self { buffer: Buffer::untouched(files.plan.buffer_words)?, files })
    }
}

impl Storage for Buffered<'_> {
    fn top_levels(&mut self, operand: usize) -> Result<()> {
        self.files.plan.top.iter().try_for_each(|pass| {
            let tile = &mut self.buffer[..pass.tile_words()];
            self.files.pass(operand, pass, tile, |_, _, tile| {
                split::levels_between_rows(tile, pass.width);
                Ok(())
            })
        })
    }

    fn each_block(&mut self, work: OnBlock) -> Result<()> {
        let pass = &self.files.plan.blocks;
        self.files.pass(0, pass, &mut self.buffer[..pass.width], |_, _, block| work(block))
    }

    fn each_pair(&mut self, work: OnPair) -> Result<()> {
        let pass = &self.files.plan.blocks;
        let (own, other) = self.buffer.split_at_mut(pass.width);
        self.files.pass(0, pass, own, |files, word, own| {
            (1..files.operands.len()).try_for_each(|operand| {
                files.load(operand, word, other)?;
                work(own, other)
            })
        })
    }
}
