//! The kernels and the choice between them.
//!
//! Words go in and words come out. The lengths are checked a layer up, in `context`. Here an
//! `unsafe fn` is mostly a line of intrinsics under the contract at the top of its file or trait.
#![allow(unsafe_code, unsafe_op_in_unsafe_fn)]

/// Repeats a block for each constant that meets a condition. Unlike a loop, this is sure to leave
/// arrays of vectors in registers. The `const` form drops the other copies before they are compiled.
macro_rules! unroll {
    (const $i:ident: $type:ty as [$($value:literal),*] if $condition:expr => $body:block) => {
        $({
            const $i: $type = $value;
            if const { $condition } $body
        })*
    };
    ($i:ident in [$($value:literal),*] if $condition:expr => $body:block) => {
        $({
            let $i = $value;
            if $condition $body
        })*
    };
}

#[macro_use]
mod dense;
#[macro_use]
pub(crate) mod matrix;
#[macro_use]
mod ops;
#[macro_use]
pub(crate) mod search;
#[macro_use]
pub(crate) mod spectra;
#[macro_use]
mod vector;

pub(crate) mod bounded;
pub(crate) mod flat;
mod isa;

pub use dense::Caches;
pub(crate) use dense::{Job, has_quick_l3, transform_rows};

use crate::base::error::{Error, KERNEL_NAMES, Result};
use crate::paper;
use ops::Ops;
use std::{fmt, str::FromStr, sync::OnceLock};

/// What a loop does with its operands.
pub(crate) mod op {
    /// `out = M(a)`.
    pub(crate) const TRANSFORM: u8 = 0;
    /// `out = M(M(a) & M(b))`.
    pub(crate) const MUL: u8 = 1;
    /// `out = M(M(a) & b)`.
    pub(crate) const MUL_TABLE: u8 = 2;
}

/// `a = a * b`, with `b` as scratch.
type InPlace = fn(&mut [u64], &mut [u64]);

/// A dense multiplication routine that this CPU can run. There is no way to make one that it cannot.
///
/// ```
/// use multanf::Kernel;
/// let kernel: Kernel = "portable".parse()?;
/// assert!(Kernel::available().any(|other| other == kernel));
/// # Ok::<(), multanf::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Kernel {
    name: &'static str,
    ops: &'static Ops,
    /// The paper's routine, which takes over the products if this is one of the baselines.
    paper: Option<InPlace>,
}

impl Kernel {
    /// Every kernel's name, from the slowest to the fastest.
    pub const NAMES: &'static [&'static str] = KERNEL_NAMES;

    const PORTABLE: Self = Self { name: "portable", ops: &isa::portable::OPS, paper: None };

    fn detect(name: &'static str) -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        use std::arch::is_x86_feature_detected as has;
        // An emulator may report an instruction that it has only in some encodings.
        #[cfg(test)]
        if std::env::var_os("MULTANF_WITHOUT").is_some_and(|left_out| left_out == name) {
            return None;
        }
        let baseline = |routine| Some(Self { name, paper: Some(routine), ..Self::PORTABLE });
        let ops = match name {
            "multanf8" => return baseline(paper::multanf::<u8>),
            "multanf32" => return baseline(paper::multanf::<u32>),
            "multanf64" => return baseline(paper::multanf::<u64>),
            "portable" => &isa::portable::OPS,
            #[cfg(target_arch = "x86_64")]
            "avx2" if has!("avx2") => &isa::avx2::OPS,
            #[cfg(target_arch = "x86_64")]
            "avx2-gfni" if has!("avx2") && has!("gfni") => &isa::gfni::narrow::OPS,
            #[cfg(target_arch = "x86_64")]
            "avx512" if has!("avx2") && has!("avx512f") && has!("avx512bw") => &isa::avx512::OPS,
            #[cfg(target_arch = "x86_64")]
            "avx512-gfni"
                if Self::detect("avx512").is_some() && has!("avx512vbmi") && has!("gfni") =>
            {
                &isa::gfni::wide::OPS
            }
            #[cfg(target_arch = "aarch64")]
            "neon" if std::arch::is_aarch64_feature_detected!("neon") => &isa::neon::OPS,
            _ => return None,
        };
        Some(Self { name, ops, paper: None })
    }

    /// Returns the kernels that this CPU can run, from the slowest to the fastest.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::NAMES.iter().filter_map(|name| Self::detect(name))
    }

    /// Returns the fastest kernel that this CPU can run.
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self::PORTABLE)
    }

    /// Returns the kernel that `MULTANF_KERNEL` names, or else [`Kernel::best`]. The variable is read once.
    ///
    /// # Errors
    /// If it names an unknown kernel or one that this CPU lacks.
    #[inline]
    pub fn selected() -> Result<Self> {
        static SELECTED: OnceLock<Result<Kernel>> = OnceLock::new();
        let select = || match std::env::var_os("MULTANF_KERNEL") {
            Some(name) if !name.is_empty() => name.to_string_lossy().parse(),
            _ => Ok(Self::best()),
        };
        crate::base::once::once(&SELECTED, select).clone()
    }

    /// Returns its name, one of [`Kernel::NAMES`].
    pub fn name(self) -> &'static str {
        self.name
    }

    /// log2 of the bits that it handles at once, which the planner takes as its speed.
    pub(crate) fn width_vars(self) -> u32 {
        if self.paper.is_some() { 5 } else { self.leaf_vars() - dense::tiles::LEAF_LEVELS }
    }
}

impl FromStr for Kernel {
    type Err = Error;
    fn from_str(name: &str) -> Result<Self> {
        let known = Self::NAMES.iter().find(|known| **known == name);
        let known = known.ok_or_else(|| Error::UnknownKernel(name.into()))?;
        Self::detect(known).ok_or_else(|| Error::KernelUnavailable(name.into()))
    }
}

impl PartialEq for Kernel {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Kernel {}

impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Debug for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
