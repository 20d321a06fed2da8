//! The safe doors to the kernels: operations on callers' slices.
#![allow(unsafe_code)]

use super::Context;
use crate::base::bits;
use crate::base::buffer::Buffer;
use crate::base::error::{Error, Result};
use crate::kernel::{Job, flat, op};

/// Checks that a slice is `len` words long.
#[inline]
fn same_length(len: usize, words: &[u64]) -> Result<()> {
    if words.len() == len {
        Ok(())
    } else {
        Err(Error::LengthMismatch { expected: len, found: words.len() })
    }
}

/// Checks that `words` hold a whole number of functions in `vars` variables, and gives each one's words.
fn batch_stride(words: &[u64], vars: u32) -> Result<usize> {
    let each = bits::word_count(vars)?;
    same_length(words.len().next_multiple_of(each), words)?;
    Ok(each)
}

/// The job of `a = a * b` with `b` as scratch, and its variables. It is valid while both are borrowed.
#[inline]
fn product_in_place(a: &mut [u64], b: &mut [u64]) -> Result<(Job, u32)> {
    same_length(a.len(), b)?;
    let (vars, a, b) = (bits::vars_of(a)?, a.as_mut_ptr(), b.as_mut_ptr());
    Ok((Job { out: a, a, scratch: b, b }, vars))
}

/// The job of a transform in place. It is valid while the words are borrowed.
#[inline]
fn transform_in_place(words: &mut [u64], vars: u32) -> Result<Job> {
    bits::check(words, vars)?;
    let words = words.as_mut_ptr();
    Ok(Job::transform(words, words))
}

/// # Operations on slices
///
/// A function in n variables is 2^n bits: bit m is bit `m % 64` of word `m / 64`. Below 6 variables
/// it is the low bits of one word. Any alignment works, and 64 bytes is fastest. Only [`Self::mul`]
/// and [`Self::mul_assign`] allocate. After an error nothing has been written, except that a
/// cancelled product may have written to an `out` and a `scratch` that are no operand.
impl Context {
    /// # Safety
    /// `job` must be valid for 2^`vars` bits, and at least a word.
    #[inline(always)]
    unsafe fn run<const OP: u8>(&self, job: Job, vars: u32) {
        // SAFETY: the same contract.
        unsafe { self.kernel.run::<OP>(job, vars, &self.threads) }
    }

    /// As [`Self::run`], for a job that writes no operand that the caller keeps.
    #[inline(always)]
    unsafe fn run_or_stop<const OP: u8>(&self, job: Job, vars: u32) -> Result<()> {
        // SAFETY: the same contract.
        unsafe { self.kernel.run_or_stop::<OP>(job, vars, &self.threads, &self.cancel) }
    }

    /// [`Self::mul_in_place`] for operands that are dropped after an error.
    pub(crate) fn mul_consuming(&self, a: &mut [u64], b: &mut [u64]) -> Result<()> {
        let (job, vars) = product_in_place(a, b)?;
        // SAFETY: both are exclusive and 2^vars bits long.
        unsafe { self.run_or_stop::<{ op::MUL }>(job, vars) }
    }

    /// [`Self::transform`] for an operand that is dropped after an error.
    pub(crate) fn transform_consuming(&self, words: &mut [u64], vars: u32) -> Result<()> {
        let job = transform_in_place(words, vars)?;
        // SAFETY: `words` is exclusive and 2^vars bits long.
        unsafe { self.run_or_stop::<{ op::TRANSFORM }>(job, vars) }
    }

    /// Sets `a` to `a * b`. As in the paper, `b` is scratch and holds no useful value afterwards.
    ///
    /// ```
    /// let (mut a, mut b) = ([0b0011], [0b0110]); // 1 + x0 and x0 + x1
    /// multanf::Context::new()?.mul_in_place(&mut a, &mut b)?;
    /// assert_eq!(a, [0b1100]); // x1 + x0*x1
    /// # Ok::<(), multanf::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the lengths differ or are no power of two.
    #[inline]
    pub fn mul_in_place(&self, a: &mut [u64], b: &mut [u64]) -> Result<()> {
        let (job, vars) = product_in_place(a, b)?;
        // SAFETY: both are exclusive and 2^vars bits long.
        unsafe { self.run::<{ op::MUL }>(job, vars) };
        Ok(())
    }

    /// Sets `out` to `a * b`. `scratch` is at least as long as `a`, and may hold anything.
    ///
    /// # Errors
    /// If the lengths differ or are no power of two, or `scratch` is short.
    #[inline]
    pub fn mul_into(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) -> Result<()> {
        same_length(a.len(), b)?;
        same_length(a.len(), out)?;
        same_length(a.len(), scratch.get(..a.len()).unwrap_or(scratch))?;
        let vars = bits::vars_of(a)?;
        let job = Job {
            out: out.as_mut_ptr(),
            a: a.as_ptr(),
            scratch: scratch.as_mut_ptr(),
            b: b.as_ptr(),
        };
        // SAFETY: all four are at least 2^vars bits long, and those written are exclusive.
        unsafe { self.run_or_stop::<{ op::MUL }>(job, vars) }
    }

    /// Applies the ANF (Möbius) transform in place. A truth table becomes its polynomial, and a polynomial its
    /// truth table.
    ///
    /// # Errors
    /// If `words` is not a function in `vars` variables.
    #[inline]
    pub fn transform(&self, words: &mut [u64], vars: u32) -> Result<()> {
        let job = transform_in_place(words, vars)?;
        // SAFETY: `words` is exclusive and 2^vars bits long.
        unsafe { self.run::<{ op::TRANSFORM }>(job, vars) };
        Ok(())
    }

    /// [`Self::transform`] of `words`, written to `out`.
    pub(crate) fn transform_into(&self, out: &mut [u64], words: &[u64], vars: u32) -> Result<()> {
        bits::check(words, vars)?;
        same_length(words.len(), out)?;
        // SAFETY: both are 2^vars bits long, and `out` is exclusive.
        unsafe {
            self.run::<{ op::TRANSFORM }>(Job::transform(out.as_mut_ptr(), words.as_ptr()), vars)
        };
        Ok(())
    }

    /// Sets `a` to `a * f`, where `table` is the truth table of f. To multiply many polynomials by one, transform
    /// that one once and call this, which takes two transforms in place of three.
    ///
    /// # Errors
    /// If either is not a function in `vars` variables.
    pub fn mul_table(&self, a: &mut [u64], table: &[u64], vars: u32) -> Result<()> {
        bits::check(a, vars)?;
        bits::check(table, vars)?;
        if vars < self.kernel().leaf_vars() {
            self.transform(a, vars)?;
            flat::and(a, table);
            return self.transform(a, vars);
        }
        let a = a.as_mut_ptr();
        // SAFETY: both are 2^vars bits long, `a` is exclusive, and this operation writes no scratch.
        unsafe {
            self.run::<{ op::MUL_TABLE }>(Job { out: a, a, scratch: a, b: table.as_ptr() }, vars)
        };
        Ok(())
    }

    /// Sets `a` to `a * monomial`, with no transform. Bit i of `monomial` stands for x_i.
    ///
    /// # Errors
    /// If `a` is not a function in `vars` variables, or the monomial has a variable beyond them.
    pub fn mul_monomial(&self, a: &mut [u64], monomial: u64, vars: u32) -> Result<()> {
        bits::check(a, vars)?;
        bits::check_monomial(monomial, vars)?;
        flat::mul_monomial(a, monomial);
        Ok(())
    }

    /// Multiplies each polynomial in `a` by the one at the same place in `b`, several to a vector. The products
    /// replace `a`, and `b` is scratch.
    ///
    /// The polynomials lie back to back, 2^`vars` bits each. Below 6 variables several therefore
    /// share a word; one to a word, in its low bits, works too.
    ///
    /// # Errors
    /// If the lengths differ or are not a whole number of polynomials.
    pub fn mul_batch(&self, a: &mut [u64], b: &mut [u64], vars: u32) -> Result<()> {
        same_length(a.len(), b)?;
        let (each, kernel) = (batch_stride(a, vars)?, self.kernel());
        if vars > kernel.leaf_vars() || (vars >= 6 && kernel.is_baseline()) {
            return a
                .chunks_mut(each)
                .zip(b.chunks_mut(each))
                .try_for_each(|(a, b)| self.mul_in_place(a, b));
        }
        let (len, a) = (a.len(), a.as_mut_ptr());
        // SAFETY: both hold `len` words of whole polynomials, and `a` is exclusive.
        unsafe { kernel.batch::<{ op::MUL }>(a, b.as_ptr(), len, vars) };
        Ok(())
    }

    /// Transforms many functions at once, which are laid out as for [`Self::mul_batch`].
    ///
    /// # Errors
    /// If the length is not a whole number of functions.
    pub fn transform_batch(&self, words: &mut [u64], vars: u32) -> Result<()> {
        let (each, kernel) = (batch_stride(words, vars)?, self.kernel());
        if vars > kernel.leaf_vars() {
            return words.chunks_mut(each).try_for_each(|words| self.transform(words, vars));
        }
        let (len, words) = (words.len(), words.as_mut_ptr());
        // SAFETY: `words` is exclusive and holds `len` words of whole functions.
        unsafe { kernel.batch::<{ op::TRANSFORM }>(words, words, len, vars) };
        Ok(())
    }

    /// `a * b` in a new buffer, which is never filled with anything else first.
    pub(crate) fn mul_new(&self, a: &[u64], b: &[u64]) -> Result<Buffer> {
        same_length(a.len(), b)?;
        let vars = bits::vars_of(a)?;
        let mut outcome = Ok(());
        let product = Buffer::with_raw_scratch(a.len(), |scratch| {
            // SAFETY: all four are 2^vars bits long and apart. A product writes all of `out`, unless it
            // is cancelled, and then the buffer is dropped unread.
            unsafe {
                Buffer::build(a.len(), |out| {
                    let job = Job { out, a: a.as_ptr(), scratch, b: b.as_ptr() };
                    outcome = self.run_or_stop::<{ op::MUL }>(job, vars);
                })
            }
        })?;
        outcome.and(product)
    }

    /// Sets `out` to `a * b`, with the library's own scratch. Each thread keeps up to 16 MiB of it between calls.
    ///
    /// # Errors
    /// If the lengths differ or are no power of two, or there is no memory for the scratch.
    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<()> {
        same_length(a.len(), b)?;
        same_length(a.len(), out)?;
        let (vars, out) = (bits::vars_of(a)?, out.as_mut_ptr());
        Buffer::with_raw_scratch(a.len(), |scratch| {
            // SAFETY: all four are 2^vars bits long, and those written are exclusive.
            unsafe {
                self.run_or_stop::<{ op::MUL }>(
                    Job { out, a: a.as_ptr(), scratch, b: b.as_ptr() },
                    vars,
                )
            }
        })?
    }

    /// Sets `a` to `a * b`, and leaves `b` unchanged. Scratch and errors are as for [`Self::mul`].
    pub fn mul_assign(&self, a: &mut [u64], b: &[u64]) -> Result<()> {
        same_length(a.len(), b)?;
        let (vars, a) = (bits::vars_of(a)?, a.as_mut_ptr());
        Buffer::with_raw_scratch(b.len(), |scratch| {
            // SAFETY: all three are 2^vars bits long and apart.
            unsafe { self.run::<{ op::MUL }>(Job { out: a, a, scratch, b: b.as_ptr() }, vars) }
        })
    }
}
