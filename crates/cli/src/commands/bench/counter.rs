//! The CPU's own clock, read with the pipeline drained.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod arch {
    use core::arch::x86_64::{_mm_lfence, _mm_mfence, _rdtsc};

    pub const UNIT: &str = "TSC ticks";
    pub const CAVEAT: &str = "TSC ticks run at a fixed rate; they are not core cycles.";

    pub fn now() -> u64 {
        // SAFETY: every x86-64 CPU has these instructions, and they touch no memory.
        unsafe {
            _mm_mfence();
            _mm_lfence();
            let ticks = _rdtsc();
            _mm_lfence();
            ticks
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod arch {
    pub const UNIT: &str = "virtual counter ticks";
    pub const CAVEAT: &str = "The virtual counter (CNTVCT_EL0) runs at a fixed rate, often far below the core's; its ticks are not cycles.";

    pub fn now() -> u64 {
        let ticks;
        // SAFETY: user code may read the virtual counter, and nothing else is touched.
        unsafe {
            core::arch::asm!("dsb ish", "isb", "mrs {}, cntvct_el0", "isb", out(reg) ticks, options(nostack))
        };
        ticks
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod arch {
    pub const UNIT: &str = "nanoseconds";
    pub const CAVEAT: &str = "This CPU's cycle counter is not read; the times are nanoseconds.";

    pub fn now() -> u64 {
        static START: std::sync::LazyLock<std::time::Instant> =
            std::sync::LazyLock::new(std::time::Instant::now);
        START.elapsed().as_nanos() as u64
    }
}

pub use arch::{CAVEAT, UNIT};

/// Whether the ticks are what the papers' cycles can be compared with.
pub const IS_TSC: bool = cfg!(target_arch = "x86_64");

pub struct Counter {
    /// What two reads with nothing between them give.
    overhead: u64,
}

impl Counter {
    pub fn new() -> Self {
        Self {
            overhead: (0..10_000).map(|_| Self { overhead: 0 }.time(|| ()).0).min().unwrap_or(0),
        }
    }

    pub fn time<T>(&self, work: impl FnOnce() -> T) -> (u64, T) {
        let start = arch::now();
        let result = std::hint::black_box(work());
        (arch::now().saturating_sub(start).saturating_sub(self.overhead), result)
    }
}
