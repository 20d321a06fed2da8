//! An optional thread pool. Without one, work runs on the caller's thread.

use crate::base::cancel::Cancel;
use crate::base::error::Result;
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(Clone, Debug)]
pub(crate) struct Threads {
    #[cfg(feature = "rayon")]
    pool: Option<std::sync::Arc<Pool>>,
}

/// A forked child inherits a pool but none of its threads, so it starts its own.
#[cfg(feature = "rayon")]
#[derive(Debug)]
struct Pool {
    /// `None` only while it is started or dropped.
    threads: Option<rayon::ThreadPool>,
    workers: Vec<std::thread::JoinHandle<()>>,
    process: u32,
    /// The pool of a forked child, unless its threads would not start.
    successor: std::sync::OnceLock<Option<Box<Pool>>>,
}

#[cfg(feature = "rayon")]
impl Pool {
    fn start(count: usize) -> Result<Self> {
        let (process, successor) = (std::process::id(), Default::default());
        let mut pool = Self { threads: None, workers: Vec::new(), process, successor };
        let spawn = |worker: rayon::ThreadBuilder| {
            let builder = std::thread::Builder::new().name(format!("multanf-{}", worker.index()));
            builder.spawn(|| worker.run()).map(|handle| pool.workers.push(handle))
        };
        let built = rayon::ThreadPoolBuilder::new().num_threads(count).spawn_handler(spawn).build();
        pool.threads = Some(built.map_err(|error| {
            crate::base::error::Error::Io(format!("cannot start {count} threads: {error}"))
        })?);
        Ok(pool)
    }

    /// The threads of this process.
    fn live(&self) -> Option<&rayon::ThreadPool> {
        let threads = self.threads.as_ref()?;
        if self.process == std::process::id() {
            return Some(threads);
        }
        let start = || Self::start(threads.current_num_threads()).ok().map(Box::new);
        super::once::once(&self.successor, start).as_ref()?.live()
    }
}

#[cfg(feature = "rayon")]
impl Drop for Pool {
    fn drop(&mut self) {
        let (threads, workers) = (self.threads.take(), std::mem::take(&mut self.workers));
        if self.process != std::process::id() {
            // Stopping them would take locks that they may have held at the fork.
            return std::mem::forget((threads, workers));
        }
        // No worker outlives its context, since the caller may unload the library next.
        let is_a_worker =
            threads.as_ref().is_some_and(|threads| threads.current_thread_index().is_some());
        drop(threads);
        workers.into_iter().filter(|_| !is_a_worker).for_each(|worker| _ = worker.join());
    }
}

/// Counts a task even if it panics, so that no thread waits for ever.
struct CountOnDrop<'a>(&'a AtomicUsize);

impl Drop for CountOnDrop<'_> {
    fn drop(&mut self) {
        self.0.fetch_add(1, Ordering::Release);
    }
}

fn wait_for(done: &AtomicUsize, count: usize) {
    while done.load(Ordering::Acquire) < count {
        std::thread::yield_now();
    }
}

/// Runs `work` on the pool. The caller keeps asking whether to stop, since some answers, such as Python's
/// signals, are to be had only on its thread.
#[cfg(feature = "rayon")]
fn while_asking<T: Send>(
    pool: &rayon::ThreadPool,
    cancel: &Cancel,
    work: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    use std::sync::mpsc::{RecvTimeoutError, channel};
    let (sender, receiver) = channel();
    pool.in_place_scope(|scope| {
        scope.spawn(move |_| _ = sender.send(work()));
        loop {
            match receiver.recv_timeout(std::time::Duration::from_millis(20)) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Timeout) => cancel.check()?,
                // The scope passes the panic on.
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(super::error::Error::Internal("a thread failed"));
                }
            }
        }
    })
}

impl Threads {
    pub(crate) const NONE: Self = Self {
        #[cfg(feature = "rayon")]
        pool: None,
    };

    /// A private pool, so that a program's own rayon pool is left alone. 0 means one thread a core.
    #[cfg(feature = "rayon")]
    pub(crate) fn new(count: usize) -> Result<Self> {
        const MOST: usize = 1024;
        let count = match count {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            1..=MOST => count,
            _ => {
                return Err(crate::base::error::Error::Invalid(format!(
                    "{count} threads are more than the {MOST} allowed"
                )));
            }
        };
        if count == 1 {
            return Ok(Self::NONE);
        }
        Ok(Self { pool: Some(Pool::start(count)?.into()) })
    }

    #[cfg(feature = "rayon")]
    fn live(&self) -> Option<&rayon::ThreadPool> {
        self.pool.as_ref()?.live()
    }

    #[inline]
    pub(crate) fn count(&self) -> usize {
        #[cfg(feature = "rayon")]
        if let Some(pool) = self.pool.as_ref().and_then(|pool| pool.threads.as_ref()) {
            return pool.current_num_threads();
        }
        1
    }

    /// Calls `work(phase, i)` for each i below `counts[phase]`. A phase ends before the next one starts.
    ///
    /// Waking a thread takes as long as a short phase. So the caller starts at once, the others join
    /// when they can, and none of them sleeps between phases.
    pub(crate) fn phases(&self, counts: &[usize], work: &(dyn Fn(usize, usize) + Sync)) {
        let (taken, done) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let take_part = || {
            let (mut phase, mut start) = (0, 0);
            loop {
                let task = taken.fetch_add(1, Ordering::Relaxed);
                while phase < counts.len() && task >= start + counts[phase] {
                    (phase, start) = (phase + 1, start + counts[phase]);
                }
                if phase == counts.len() {
                    return;
                }
                wait_for(&done, start);
                let _counted = CountOnDrop(&done);
                work(phase, task - start);
            }
        };
        #[cfg(feature = "rayon")]
        if let Some(pool) = self.live() {
            return pool.in_place_scope(|scope| {
                (1..self.count()).for_each(|_| scope.spawn(|_| take_part()));
                take_part();
                wait_for(&done, counts.iter().sum());
            });
        }
        take_part();
    }

    /// The results of `work(0)` to `work(count - 1)`, in order, or an error from one of them.
    pub(crate) fn map<T: Send>(
        &self,
        count: usize,
        cancel: &Cancel,
        work: &(dyn Fn(usize) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        #[cfg(feature = "rayon")]
        if let Some(pool) = self.live() {
            use rayon::prelude::*;
            let all = || (0..count).into_par_iter().with_max_len(1).map(work).collect();
            return if cancel.is_possible() {
                while_asking(pool, cancel, all)
            } else {
                pool.install(all)
            };
        }
        (0..count).map(|i| cancel.check().and_then(|()| work(i))).collect()
    }
}
