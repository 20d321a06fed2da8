//! How many core cycles pass in a tick while a contender runs.
//!
//! The hardware counts them where the system allows. Otherwise a chain of additions, each of which
//! waits one cycle for the last, is timed straight after the contender. A core that slows down for wide
//! vectors stays slow for far longer than the chain takes, so the chain runs at the contender's clock.
#![allow(unsafe_code)]

use super::counter::{Counter, IS_TSC};

/// Thousands of ticks on x86-64, and hundreds of a slow virtual counter's.
const CHAIN: u64 = if IS_TSC { 1 << 13 } else { 1 << 16 };
const HAS_CHAIN: bool = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));

/// [`CHAIN`] additions, each to the last one's sum. Some cores fold constants away, so a register is added.
fn chain() {
    let mut sum = 1u64;
    for _ in 0..CHAIN / 64 {
        // SAFETY: the instructions touch one register and the flags.
        #[cfg(target_arch = "x86_64")]
        unsafe {
            core::arch::asm!(".rept 64", "add {0}, {0}", ".endr", inout(reg) sum, options(nomem, nostack));
        }
        // SAFETY: the instructions touch one register.
        #[cfg(target_arch = "aarch64")]
        unsafe {
            core::arch::asm!(".rept 64", "add {0}, {0}, {0}", ".endr", inout(reg) sum, options(nomem, nostack));
        }
    }
    std::hint::black_box(&mut sum);
}

/// Reads a running count of this thread's cycles.
type Reader = Box<dyn FnMut() -> Option<u64>>;

#[cfg(target_os = "linux")]
fn open() -> Option<Reader> {
    let event = perf_event::events::Hardware::CPU_CYCLES;
    let mut counter = perf_event::Builder::new().kind(event).build().ok()?;
    counter.enable().ok()?;
    // A counter that takes turns with other programs' misses cycles.
    Some(Box::new(move || {
        let read = counter.read_count_and_time().ok()?;
        (read.time_running == read.time_enabled).then_some(read.count)
    }))
}

#[cfg(not(target_os = "linux"))]
fn open() -> Option<Reader> {
    None
}

pub enum CoreClock {
    Counted {
        read: Reader,
        /// The cycles that timing nothing counts.
        overhead: u64,
    },
    Estimated,
    Unknown,
}

impl CoreClock {
    pub fn new(counter: &Counter) -> Self {
        if let Some(clock) = open().and_then(|read| Self::counted(read, counter)) {
            return clock;
        }
        if HAS_CHAIN { Self::Estimated } else { Self::Unknown }
    }

    /// `None` if the count fails or stands still, as some virtual machines' does.
    fn counted(mut read: Reader, counter: &Counter) -> Option<Self> {
        let mut overhead = u64::MAX;
        for _ in 0..100 {
            let start = read()?;
            counter.time(|| ());
            overhead = overhead.min(read()?.checked_sub(start)?);
        }
        (overhead > 0).then_some(Self::Counted { read, overhead })
    }

    /// Where the cycles come from, in a word.
    pub fn source(&self) -> Option<&'static str> {
        match self {
            Self::Counted { .. } => Some("counted"),
            Self::Estimated => Some("estimated"),
            Self::Unknown => None,
        }
    }

    /// The same in a sentence.
    pub fn note(&self) -> &'static str {
        match self {
            Self::Counted { .. } => "Core cycles are the median's, by the hardware's counter.",
            Self::Estimated => {
                "Core cycles are the median's, estimated from a chain of additions: no hardware counter is granted."
            }
            Self::Unknown => "Core cycles can be neither counted nor estimated here.",
        }
    }

    /// As [`Counter::time`], and also the cycles in each of those ticks.
    pub fn time<T>(
        &mut self,
        counter: &Counter,
        work: impl FnOnce() -> T,
    ) -> (u64, T, Option<f64>) {
        let start = if let Self::Counted { read, .. } = self { read() } else { None };
        let (ticks, result) = counter.time(work);
        let cycles_and_ticks = match self {
            Self::Counted { read, overhead } => {
                start.and_then(|start| read()?.checked_sub(start + *overhead)).zip(Some(ticks))
            }
            Self::Estimated => Some(CHAIN).zip((0..3).map(|_| counter.time(chain).0).min()),
            Self::Unknown => None,
        };
        let speed = cycles_and_ticks.map(|(cycles, ticks)| cycles as f64 / ticks as f64);
        (ticks, result, speed.filter(|speed| speed.is_finite()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::{cell::Cell, rc::Rc};

    #[test]
    fn a_count_leaves_out_the_cost_of_reading_it() {
        let (counter, cycles) = (Counter::new(), Rc::new(Cell::new(0)));
        let shared = cycles.clone();
        let read = Box::new(move || Some(shared.replace(shared.get() + 70)));
        let mut clock = CoreClock::counted(read, &counter).unwrap();
        let (ticks, (), speed) = clock.time(&counter, || {
            chain();
            cycles.set(cycles.get() + 5000);
        });
        assert_eq!((speed, clock.source()), (Some(5000.0 / ticks as f64), Some("counted")));
    }

    #[test]
    fn a_count_that_fails_or_stands_still_is_not_used() {
        for count in [None, Some(9)] {
            assert!(CoreClock::counted(Box::new(move || count), &Counter::new()).is_none());
        }
    }
}
