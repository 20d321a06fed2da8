//! Products and transforms of `.bits` files that are larger than memory.
//!
//! A product makes three passes over the data and a transform two, as long as 2^m bytes of memory meet at
//! most 2m - 10 variables: 46 in 256 MiB. The inputs are only read, and each of their bytes once.
//!
//! ```
//! use multanf::{Context, DenseAnf, stream::Stream};
//! use std::io::Cursor;
//! let dense = |text: &str| text.parse::<DenseAnf>()?.with_vars(20);
//! let (a, b) = (dense("x19 + 1")?, dense("x19 + x0")?);
//! // Files do as well, if the last two are open for reading and writing.
//! let mut factors = [Cursor::new(a.as_bytes()), Cursor::new(b.as_bytes())];
//! let (mut out, scratch) = (Cursor::new(Vec::new()), Cursor::new(Vec::new()));
//! Stream::new(64 << 10, &Context::new()?).mul(&mut factors, &mut out, scratch)?;
//! assert_eq!(out.into_inner(), dense("x0*x19 + x0")?.as_bytes());
//! # Ok::<(), multanf::Error>(())
//! ```

mod files;
mod plan;
pub(crate) mod split;

use crate::base::error::{Error, Result};
use crate::context::Context;
use files::{Buffered, Files, Meter, Operand};
use plan::Plan;
use std::io::{self, Read, Seek, Write};

/// A bound on memory, and the other settings of a streamed operation.
///
/// Every file is taken whole, wherever its position is. The output is also read, since it holds the work
/// between passes. After an error it holds nothing useful, so write to a new file and rename that.
pub struct Stream<'a> {
    memory: usize,
    context: &'a Context,
    progress: Box<dyn FnMut(f64) + 'a>,
}

impl<'a> Stream<'a> {
    /// The least memory that streaming works in. So little takes a pass for each top variable.
    pub const LEAST_MEMORY: usize = plan::LEAST_MEMORY;

    /// Returns a stream that works in one buffer, whose size is the largest power of two within `memory` bytes.
    pub fn new(memory: usize, context: &'a Context) -> Self {
        Self { memory, context, progress: Box::new(|_| ()) }
    }

    /// Sets a function that is told the fraction of the work that is done, after each read and write.
    #[must_use]
    pub fn with_progress(self, progress: impl FnMut(f64) + 'a) -> Self {
        Self { progress: Box::new(progress), ..self }
    }

    /// Writes the product of polynomials to `out`, in as many variables as the longest has.
    /// Unless two such fit in the memory, `scratch` gets that many bytes for each factor after the first.
    ///
    /// # Errors
    /// If there is no factor, a length is no power of two, `out` is already longer than the result,
    /// the memory is below [`Self::LEAST_MEMORY`] or not to be had, or a read or write fails.
    pub fn mul(
        &mut self,
        factors: &mut [impl Read + Seek],
        out: impl Read + Write + Seek,
        scratch: impl Read + Write + Seek,
    ) -> Result<()> {
        self.mul_truncated(factors, u32::MAX, out, scratch)
    }

    /// Works and fails as [`Self::mul`] does, but writes only the terms up to `max_degree`.
    pub fn mul_truncated(
        &mut self,
        factors: &mut [impl Read + Seek],
        max_degree: u32,
        mut out: impl Read + Write + Seek,
        mut scratch: impl Read + Write + Seek,
    ) -> Result<()> {
        let operands = factors.iter_mut().map(|file| Operand::new(file));
        let operands = operands.collect::<Result<Vec<_>>>()?;
        let longest = operands.iter().map(|operand| operand.bytes).max();
        let bytes = longest.ok_or_else(|| Error::Invalid("a product needs a factor".into()))?;
        let (mut plan, count) = (Plan::new(bytes, 2, self.memory)?, operands.len());
        if count == 1 {
            // The top levels would only undo each other.
            plan.top.clear();
        }
        let (top_passes, context) = ((count + 1) * plan.top.len(), self.context);
        let files = Files {
            plan: &plan,
            operands,
            out: &mut out,
            scratch: &mut scratch,
            max_degree: Some(max_degree).filter(|&degree| degree < bytes.ilog2() + 3),
            passes_left: top_passes + 1,
            meter: self.meter(&plan, 2 * top_passes + count + 1),
        };
        split::multiply(&mut Buffered::new(files)?, count, context)
    }

    /// Writes the ANF transform of `input` to `out`: a truth table becomes its polynomial, and the reverse.
    ///
    /// # Errors
    /// As for [`Self::mul`].
    pub fn transform(
        &mut self,
        mut input: impl Read + Seek,
        mut out: impl Read + Write + Seek,
    ) -> Result<()> {
        let (operands, context) = (vec![Operand::new(&mut input)?], self.context);
        let plan = Plan::new(operands[0].bytes, 1, self.memory)?;
        let passes = 1 + plan.top.len();
        let files = Files {
            plan: &plan,
            operands,
            out: &mut out,
            scratch: &mut io::empty(),
            max_degree: None,
            passes_left: passes,
            meter: self.meter(&plan, 2 * passes),
        };
        split::transform(&mut Buffered::new(files)?, context)
    }

    /// Returns a meter for work that reads or writes a whole file `transfers` times.
    fn meter(&mut self, plan: &Plan, transfers: usize) -> Meter<'_> {
        let total = plan.bytes.max(8) * transfers as u64;
        Meter { moved: 0, total, progress: &mut *self.progress, context: self.context }
    }
}
