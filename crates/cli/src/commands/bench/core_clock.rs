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

/// Running totals: this thread's counted cycles, and the time in which the counter served another program.
#[derive(Clone, Copy)]
pub struct Reading {
    cycles: u64,
    missed: u64,
}

impl Reading {
    /// The cycles since `start`, unless some were missed.
    fn since(self, start: Self) -> Option<u64> {
        self.cycles.checked_sub(start.cycles).filter(|_| self.missed == start.missed)
    }
}

type Reader = Box<dyn FnMut() -> Option<Reading>>;

#[cfg(target_os = "linux")]
fn open() -> Option<Reader> {
    let event = perf_event::events::Hardware::CPU_CYCLES;
    let mut counter = perf_event::Builder::new().kind(event).build().ok()?;
    counter.enable().ok()?;
    Some(Box::new(move || {
        let read = counter.read_count_and_time().ok()?;
        Some(Reading {
            cycles: read.count,
            missed: read.time_enabled.saturating_sub(read.time_running),
        })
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
        /// Whether the estimate has had to stand in.
        has_gaps: bool,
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
            overhead = overhead.min(read()?.since(start).unwrap_or(u64::MAX));
        }
        (1..u64::MAX).contains(&overhead).then_some(Self::Counted {
            read,
            overhead,
            has_gaps: false,
        })
    }

    /// Where the cycles come from, in a word.
    pub fn source(&self) -> Option<&'static str> {
        match self {
            Self::Counted { has_gaps: false, .. } => Some("counted"),
            Self::Counted { .. } | Self::Estimated => Some("estimated"),
            Self::Unknown => None,
        }
    }

    /// The same in a sentence.
    pub fn note(&self) -> &'static str {
        match self {
            Self::Counted { has_gaps: true, .. } => {
                "Core cycles are the median's, estimated from a chain of additions where the hardware's counter was busy."
            }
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
        let estimate = || Some(CHAIN).zip((0..3).map(|_| counter.time(chain).0).min());
        let cycles_and_ticks = match self {
            Self::Counted { read, overhead, has_gaps } => {
                match start.and_then(|start| read()?.since(start)) {
                    Some(cycles) => cycles.checked_sub(*overhead).zip(Some(ticks)),
                    None if HAS_CHAIN => {
                        *has_gaps = true;
                        estimate()
                    }
                    None => None,
                }
            }
            Self::Estimated => estimate(),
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
        let read = Box::new(move || {
            Some(Reading { cycles: shared.replace(shared.get() + 70), missed: 9 })
        });
        let mut clock = CoreClock::counted(read, &counter).unwrap();
        let (ticks, (), speed) = clock.time(&counter, || {
            chain();
            cycles.set(cycles.get() + 5000);
        });
        assert_eq!((speed, clock.source()), (Some(5000.0 / ticks as f64), Some("counted")));
    }

    #[test]
    fn a_gap_is_estimated_and_later_counts_are_used_again() {
        let (counter, missed, mut cycles) = (Counter::new(), Rc::new(Cell::new(0)), 0);
        let shared = missed.clone();
        let read = Box::new(move || {
            cycles += 70;
            Some(Reading { cycles, missed: shared.get() })
        });
        let mut clock = CoreClock::counted(read, &counter).unwrap();
        let (_, (), in_gap) = clock.time(&counter, || missed.set(5));
        assert_eq!(in_gap.is_some_and(|speed| speed > 0.0), HAS_CHAIN);
        assert_eq!(clock.time(&counter, chain).2, Some(0.0));
        assert_eq!(clock.source() == Some("estimated"), HAS_CHAIN);
    }

    #[test]
    fn a_count_that_fails_or_stands_still_is_not_used() {
        for count in [None, Some(Reading { cycles: 9, missed: 0 })] {
            assert!(CoreClock::counted(Box::new(move || count), &Counter::new()).is_none());
        }
    }
}
