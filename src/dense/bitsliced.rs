//! The truth table and the polynomial of any bit-sliced function.

use crate::base::bits;
use crate::base::bits::VARIABLE;
use crate::base::error::Result;
use crate::context::Context;
use crate::dense::{DenseAnf, TruthTable};
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not};
use std::sync::Mutex;

const WORDS: usize = 8;
/// log2 of the lanes.
const LANE_VARS: u32 = 9;
/// The words between two questions whether to stop.
const PIECE: usize = 1 << 12;
/// The tasks for each thread. Several even out the threads' speeds.
const TASKS: usize = 8;

/// One bit in each of 512 lanes: a Boolean value at 512 points at once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub struct Lanes(pub [u64; WORDS]);

impl Lanes {
    /// Returns lanes that all hold `value`.
    #[inline(always)]
    pub const fn splat(value: bool) -> Self {
        Self([(value as u64).wrapping_neg(); WORDS])
    }
}

macro_rules! lane_operators {
    ($($Op:ident $op:ident $Assign:ident $assign:ident),*) => {$(
        impl $Assign for Lanes {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                for i in 0..WORDS {
                    self.0[i].$assign(other.0[i]);
                }
            }
        }
        impl $Op for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $op(mut self, other: Self) -> Self {
                self.$assign(other);
                self
            }
        }
    )*};
}
lane_operators!(BitXor bitxor BitXorAssign bitxor_assign, BitAnd bitand BitAndAssign bitand_assign, BitOr bitor BitOrAssign bitor_assign);

impl Not for Lanes {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::splat(true)
    }
}

impl TruthTable {
    /// Returns the table of a bit-sliced function `f`, which is given its `vars` inputs at 512 points in each call.
    /// Fails if the table is too large.
    ///
    /// Only the table is ever stored whole, whatever state `f` keeps. Mark `f` and what it calls
    /// `#[inline(always)]` to have them compiled for the CPU's widest vectors.
    pub fn from_bitsliced(
        vars: u32,
        context: &Context,
        f: impl Fn(&[Lanes]) -> Lanes + Sync,
    ) -> Result<Self> {
        let mut table = Self::zero(vars)?;
        let tasks = (TASKS * context.threads()).next_power_of_two();
        let len = (table.words().len() / tasks).max(PIECE);
        let shares = Vec::from_iter(table.0.words.chunks_mut(len).map(Mutex::new));
        context.pool().map(shares.len(), context.cancel(), &|share| {
            let mut words = shares[share].lock().unwrap_or_else(|poisoned| poisoned.into_inner());
            let low = |i: usize| {
                Lanes(std::array::from_fn(|word| {
                    VARIABLE
                        .get(i)
                        .copied()
                        .unwrap_or_else(|| (word as u64 >> (i - 6) & 1).wrapping_neg())
                }))
            };
            let (mut inputs, f) = (Vec::from_iter((0..vars as usize).map(low)), &f);
            vectorised!({
                for (block, out) in (share * len / WORDS..).zip(words.chunks_mut(WORDS)) {
                    if block.is_multiple_of(PIECE / WORDS) {
                        context.check_cancelled()?;
                    }
                    for (i, input) in inputs.iter_mut().skip(LANE_VARS as usize).enumerate() {
                        *input = Lanes::splat(block >> i & 1 == 1);
                    }
                    out.copy_from_slice(&f(&inputs).0[..out.len()]);
                }
                Ok(())
            })
        })?;
        drop(shares);
        table.0.words[0] &= bits::used(vars);
        Ok(table)
    }
}

impl DenseAnf {
    /// Returns the polynomial of a bit-sliced function, by [`TruthTable::from_bitsliced`] and one transform. Fails
    /// if it is too large.
    ///
    /// ```
    /// use multanf::{Context, DenseAnf};
    /// let majority = DenseAnf::from_bitsliced(3, &Context::new()?, |x| x[0] & x[1] | x[2] & (x[0] | x[1]))?;
    /// assert_eq!(majority.to_string(), "x0*x1 + x0*x2 + x1*x2");
    /// # Ok::<(), multanf::Error>(())
    /// ```
    pub fn from_bitsliced(
        vars: u32,
        context: &Context,
        f: impl Fn(&[Lanes]) -> Lanes + Sync,
    ) -> Result<Self> {
        TruthTable::from_bitsliced(vars, context, f)?.into_anf(context)
    }
}
