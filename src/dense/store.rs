//! 2^n bits and their n: what a dense polynomial and a truth table have in common.

use crate::base::bits;
use crate::base::buffer::Buffer;
use crate::base::error::or_panic;
use crate::base::error::{Error, Result};
use std::io::Read;

pub(crate) struct Store {
    pub(crate) words: Buffer,
    pub(crate) vars: u32,
}

impl Store {
    pub(crate) fn zero(vars: u32) -> Result<Self> {
        Ok(Self { words: Buffer::zeroed(bits::word_count(vars)?)?, vars })
    }

    pub(crate) fn from_words(vars: u32, words: &[u64]) -> Result<Self> {
        bits::check(words, vars)?;
        Ok(Self { words: Buffer::padded(words, words.len())?, vars })
    }

    /// A copy with zeros appended up to `vars` variables, if that is more.
    pub(crate) fn padded(&self, vars: u32) -> Result<Self> {
        let vars = vars.max(self.vars);
        Ok(Self { words: Buffer::padded(&self.words, bits::word_count(vars)?)?, vars })
    }

    /// Appends zeros up to `vars` variables, if that is more.
    pub(crate) fn pad(&mut self, vars: u32) -> Result<()> {
        if vars > self.vars {
            *self = self.padded(vars)?;
        }
        Ok(())
    }

    pub(crate) fn read(mut reader: impl Read, bytes: u64) -> Result<Self> {
        if !bytes.is_power_of_two() {
            return Err(Error::NotPowerOfTwo(bytes as usize));
        }
        let mut store = Self::zero(bytes.ilog2() + 3)?;
        reader.read_exact(&mut bytemuck::cast_slice_mut(&mut store.words)[..bytes as usize])?;
        Ok(store)
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &bytemuck::cast_slice(&self.words)[..1 << self.vars.saturating_sub(3)]
    }

    pub(crate) fn update<T>(&mut self, edit: impl FnOnce(&mut [u64]) -> T) -> T {
        let result = edit(&mut self.words);
        self.words[0] &= bits::used(self.vars);
        result
    }
}

impl Clone for Store {
    fn clone(&self) -> Self {
        or_panic(self.padded(0))
    }
}
