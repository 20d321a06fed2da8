//! How the levels above a leaf are grouped into passes, as a function of the CPU's caches.

use super::sweep::Fetch;
use crate::base::once::once;
use std::sync::OnceLock;

/// The data cache sizes in bytes that the kernels block for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Caches {
    /// The level 1 data cache.
    pub l1: usize,
    /// The level 2 cache.
    pub l2: usize,
}

impl Caches {
    /// Returns this CPU's cache sizes, or 32 KiB and 512 KiB if it does not report them.
    pub fn detect() -> Self {
        let size = |level| cache_size(level).filter(|&bytes| bytes >= 8 << 10);
        Self { l1: size(1).unwrap_or(32 << 10), l2: size(2).unwrap_or(512 << 10) }
    }
}

#[cfg(target_arch = "x86_64")]
fn cache_size(level: u8) -> Option<usize> {
    listed_size(&raw_cpuid::CpuId::new(), level)
}

/// Some hypervisors repeat one entry for ever, so few are read.
#[cfg(target_arch = "x86_64")]
fn listed_size(cpu: &raw_cpuid::CpuId<impl raw_cpuid::CpuIdReader>, level: u8) -> Option<usize> {
    let cache = cpu
        .get_cache_parameters()?
        .take(16)
        .find(|c| c.level() == level && c.cache_type() != raw_cpuid::CacheType::Instruction)?;
    Some(
        cache.associativity()
            * cache.physical_line_partitions()
            * cache.coherency_line_size()
            * cache.sets(),
    )
}

#[cfg(not(target_arch = "x86_64"))]
fn cache_size(level: u8) -> Option<usize> {
    // Linux lists the L1 data cache first and the L2 cache third.
    let path = format!("/sys/devices/system/cpu/cpu0/cache/index{}/size", 2 * (level - 1));
    let kib: usize = std::fs::read_to_string(path).ok()?.trim().strip_suffix('K')?.parse().ok()?;
    Some(kib << 10)
}

/// Whether the L3 cache is nearly as quick to stream from as the L2.
pub(crate) fn has_quick_l3() -> bool {
    matches!(Blocking::get().fetch, Fetch::ToL2)
}

/// The L3 cache, where it is nearly as quick to stream from as the L2. That is so on AMD's cores, and
/// not on a Xeon's.
fn quick_l3() -> Option<usize> {
    #[cfg(target_arch = "x86_64")]
    if raw_cpuid::CpuId::new().get_vendor_info()?.as_str() == "AuthenticAMD" {
        return cache_size(3);
    }
    None
}

/// Whether this is a Zen 5 or later, whose own prefetcher keeps up with 512-bit vectors from the L3 cache.
fn has_quick_prefetcher() -> bool {
    #[cfg(target_arch = "x86_64")]
    if quick_l3().is_some() {
        return raw_cpuid::CpuId::new()
            .get_feature_info()
            .is_some_and(|cpu| cpu.family_id() >= 0x1a);
    }
    false
}

/// The levels that a sweep holds in registers.
pub(super) const REGISTER_LEVELS: u32 = 3;
/// The most levels in the sweep just above the leaves.
pub(super) const NEAR_LEVELS: u32 = 5;
/// The levels of a tiled pass.
const TILED_LEVELS: u32 = 2 * REGISTER_LEVELS;

/// One pass over a large block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pass {
    /// Those of one sweep, or of two over one tile of columns after another.
    pub(super) levels: u32,
    pub(super) fetch: Fetch,
    /// Whether the leaves of each block that it makes fetch the next block.
    pub(super) leaves_fetch: bool,
}

/// How to split each size of operand, for one set of caches.
#[derive(Clone, Debug)]
pub(super) struct Blocking {
    /// Two operands of this many variables fill half the L2 cache.
    l2_vars: u32,
    /// From this many variables, a pass waits for its rows unless it fetches them.
    fetched_from: u32,
    /// From this many, three levels would leave blocks that still miss the quick caches.
    tiled_from: u32,
    fetch: Fetch,
    /// Two operands of this many variables fill half of a quick L3 cache.
    quick_vars: u32,
    /// Whether even 512-bit vectors need no fetches within that cache.
    pub(super) has_quick_prefetcher: bool,
    /// The words of each row in a tile.
    pub(super) tile_columns: usize,
}

impl Blocking {
    /// The thresholds with a quick L3 cache were measured on a Zen 4 and checked on a Zen 5. The others are meant for a Xeon, and have not
    /// been tuned on one with these passes.
    pub(super) fn new(l2: usize, quick_l3: Option<usize>) -> Self {
        let vars_in = |cache: usize| (cache / 4 * 8).ilog2();
        let l2_vars = vars_in(l2);
        let (fetch, fetched_from, tiled_from, tile_bytes) = match quick_l3.filter(|&l3| l3 > l2) {
            Some(l3) => (Fetch::ToL2, vars_in(l3) - 1, vars_in(l3) + 2, l3 / 16),
            None => (Fetch::ToL1, l2_vars - 2, l2_vars + 4, l2 / 4),
        };
        let tile_columns = 1 << ((tile_bytes / 8) >> TILED_LEVELS).max(64).ilog2();
        let quick_vars = quick_l3.map_or(0, vars_in);
        Self {
            l2_vars,
            fetched_from,
            tiled_from,
            fetch,
            quick_vars,
            has_quick_prefetcher: false,
            tile_columns,
        }
    }

    /// This blocking with no fetches, if the operands lie in a quick L3 cache. The CPU then keeps up by itself,
    /// and fetching costs up to a tenth: with narrow vectors on a Zen 3, and with any on a Zen 5.
    pub(super) fn unfetched(&self, vars: u32, is_narrow: bool) -> Option<Self> {
        ((is_narrow || self.has_quick_prefetcher) && vars <= self.quick_vars).then_some(Self {
            l2_vars: u32::MAX,
            fetched_from: u32::MAX,
            ..*self
        })
    }

    /// The blocking for this CPU.
    #[inline]
    pub(super) fn get() -> &'static Self {
        static OWN: OnceLock<Blocking> = OnceLock::new();
        once(&OWN, || Self {
            has_quick_prefetcher: has_quick_prefetcher(),
            ..Self::new(Caches::detect().l2, quick_l3())
        })
    }

    /// The outermost pass over `vars` variables, which are more than a near sweep and a leaf take.
    #[inline]
    pub(super) fn pass(&self, vars: u32) -> Pass {
        let levels = if vars >= self.tiled_from { TILED_LEVELS } else { REGISTER_LEVELS };
        Pass {
            levels,
            fetch: if vars >= self.fetched_from { self.fetch } else { Fetch::Nothing },
            leaves_fetch: vars > self.l2_vars && vars - levels <= self.l2_vars,
        }
    }
}

#[cfg(all(test, target_arch = "x86_64"))]
#[test]
fn a_list_of_caches_without_end_is_cut_off() {
    // Leaf 0 gives the highest leaf. Every other is an L1 data cache of 8 ways and 64 sets.
    let cpu = raw_cpuid::CpuId::with_cpuid_fn(|leaf, _| {
        let eax = if leaf == 0 { 4 } else { 0x21 };
        raw_cpuid::CpuIdResult { eax, ebx: 7 << 22 | 63, ecx: 63, edx: 0 }
    });
    assert_eq!([1, 2].map(|level| listed_size(&cpu, level)), [Some(32 << 10), None]);
}
