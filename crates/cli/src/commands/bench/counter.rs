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
    /// The ticks between two reads with nothing between them.
    overhead: u64,
    /// The ticks by which the counter advances at a time.
    pub step: u64,
}

/// The counter's step, given the durations of work of every length. It is the widest gap between the middle half of them.
fn step_of(mut durations: Vec<u64>) -> u64 {
    durations.sort_unstable();
    let middle = &durations[durations.len() / 4..durations.len() * 3 / 4];
    middle.windows(2).map(|pair| pair[1] - pair[0]).fold(1, u64::max)
}

impl Counter {
    pub fn new() -> Self {
        let raw = Self { overhead: 0, step: 1 };
        let spin = |turns: u32| (0..turns).for_each(|turn| _ = std::hint::black_box(turn));
        Self {
            overhead: (0..10_000).map(|_| raw.time(|| ()).0).min().unwrap_or(0),
            step: step_of((0..10_000).map(|i| raw.time(|| spin(i % 500)).0).collect()),
        }
    }

    /// Measures the ticks in a second against the system's clock, which takes 20 ms.
    pub fn frequency(&self) -> f64 {
        let start = std::time::Instant::now();
        let (ticks, ()) = self.time(|| std::thread::sleep(std::time::Duration::from_millis(20)));
        ticks as f64 / start.elapsed().as_secs_f64()
    }

    pub fn time<T>(&self, work: impl FnOnce() -> T) -> (u64, T) {
        let start = arch::now();
        let result = std::hint::black_box(work());
        (arch::now().saturating_sub(start).saturating_sub(self.overhead), result)
    }
}

#[cfg(test)]
#[test]
fn the_step_is_found_despite_interruptions() {
    for step in [1, 2, 26] {
        let durations = (0..3000)
            .map(|i| if i % 101 == 0 { 50_000 + 77 * i } else { (30 + i % 500) / step * step });
        assert_eq!(step_of(durations.collect()), step);
    }
}
