//! Giving monomials consecutive numbers.

use crate::base::error::{Error, Result};
use crate::base::memory;
use foldhash::HashMap;
use std::borrow::Borrow;
use std::hash::Hash;

/// Keys such as monomials, numbered from 0 in the order that they first come.
#[derive(Default)]
pub(crate) struct Numbering<K>(HashMap<K, usize>);

impl<K: Hash + Eq> Numbering<K> {
    /// Returns the number of `key`, which is the next one if the key is new. Fails if memory runs out.
    #[inline]
    pub(crate) fn number<Q>(&mut self, key: &Q) -> Result<usize>
    where
        Q: Hash + Eq + ToOwned<Owned = K> + ?Sized,
        K: Borrow<Q>,
    {
        if let Some(&number) = self.0.get(key) {
            return Ok(number);
        }
        let number = self.0.len();
        if number == self.0.capacity() {
            // The table is about to double, and new keys will fill it.
            let bytes = number * (4 * size_of::<(K, usize)>() + size_of_val(key));
            memory::check_room(bytes)?;
            self.0.try_reserve(1).map_err(|_| Error::OutOfMemory { bytes })?;
        }
        self.0.insert(key.to_owned(), number);
        Ok(number)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Each key with its number, in no particular order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&K, usize)> {
        self.0.iter().map(|(key, &number)| (key, number))
    }
}
