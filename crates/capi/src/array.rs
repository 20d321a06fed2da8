//! Checks on a caller's arrays, made before any of them becomes a slice.

use crate::status::*;

/// x86-64 and aarch64 give a process 2^47 bytes, so two operands of more variables cannot exist.
const MAX_VARS: u32 = if usize::BITS >= 64 { 48 } else { 31 };

/// The words in a function of `vars` variables.
#[inline(always)]
fn word_count(vars: u32) -> Result<usize, Failure> {
    if vars > MAX_VARS { Err(Failure(MULTANF_ERROR_VARS)) } else { Ok(1 << vars.saturating_sub(6)) }
}

/// The pointer, if it is neither null nor misaligned.
#[inline(always)]
pub(crate) fn checked<T>(pointer: *mut T) -> Result<*mut T, Failure> {
    if pointer.is_null() {
        return Err(Failure(MULTANF_ERROR_NULL));
    }
    if pointer.is_aligned() { Ok(pointer) } else { Err(Failure(MULTANF_ERROR_ALIGNMENT)) }
}

/// A non-null, aligned array.
#[derive(Clone, Copy)]
pub(crate) struct Array {
    words: *mut u64,
    len: usize,
}

impl Array {
    /// `count` functions of `vars` variables, with no stray bits.
    ///
    /// # Safety
    /// `words` must be null or point to that many functions.
    #[inline(always)]
    pub(crate) unsafe fn input(
        words: *const u64,
        vars: u32,
        count: usize,
    ) -> Result<Self, Failure> {
        let array = Self::output(words.cast_mut(), vars, count)?;
        // SAFETY: the caller vouches for the length, and nothing is written meanwhile.
        let words = unsafe { array.read() };
        if vars < 6 && words.iter().fold(0, |any, word| any | word) >> (1 << vars) != 0 {
            return Err(Failure(MULTANF_ERROR_STRAY_BITS));
        }
        Ok(array)
    }

    /// Room for `count` functions of `vars` variables.
    #[inline(always)]
    pub(crate) fn output(words: *mut u64, vars: u32, count: usize) -> Result<Self, Failure> {
        let words = checked(words)?;
        let len = word_count(vars)?.checked_mul(count).filter(|len| *len <= 1 << (MAX_VARS - 6));
        Ok(Self { words, len: len.ok_or(Failure(MULTANF_ERROR_VARS))? })
    }

    /// Room for a bit for each monomial of an order.
    pub(crate) fn packed(words: *mut u64, order: multanf::GradedOrder) -> Result<Self, Failure> {
        Self::output(words, 6, order.words())
    }

    pub(crate) fn is(self, other: Self) -> bool {
        self.words == other.words
    }

    /// Checks that two equally long arrays do not overlap.
    #[inline(always)]
    pub(crate) fn apart(self, other: Self) -> Result<(), Failure> {
        let overlap = self.words.addr().abs_diff(other.words.addr()) < self.len * 8;
        if overlap { Err(Failure(MULTANF_ERROR_OVERLAP)) } else { Ok(()) }
    }

    /// # Safety
    /// The array must be as long as stated, and not written while the slice lives.
    #[inline(always)]
    pub(crate) unsafe fn read<'a>(self) -> &'a [u64] {
        // SAFETY: the caller's promise.
        unsafe { std::slice::from_raw_parts(self.words, self.len) }
    }

    /// # Safety
    /// The array must be as long as stated, writable, and reached by no other slice.
    #[inline(always)]
    pub(crate) unsafe fn write<'a>(self) -> &'a mut [u64] {
        // SAFETY: the caller's promise.
        unsafe { std::slice::from_raw_parts_mut(self.words, self.len) }
    }
}
