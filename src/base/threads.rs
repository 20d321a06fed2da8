//! An optional thread pool. Without one, work runs on the caller's thread.

use crate::base::error::Result;

#[derive(Clone, Debug)]
pub(crate) struct Threads {
    #[cfg(feature = "rayon")]
    pool: Option<std::sync::Arc<Pool>>,
}

/// A forked child inherits a pool but none of its threads, so it must never wait for them.
#[cfg(feature = "rayon")]
#[derive(Debug)]
struct Pool {
    /// `None` only while it is dropped.
    threads: Option<rayon::ThreadPool>,
    process: u32,
}

#[cfg(feature = "rayon")]
impl Drop for Pool {
    fn drop(&mut self) {
        if self.process != std::process::id() {
            // Stopping them would take locks that they may have held at the fork.
            std::mem::forget(self.threads.take());
        }
    }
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
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(count)
            .thread_name(|i| format!("multanf-{i}"))
            .build();
        let pool = pool.map_err(|error| {
            crate::base::error::Error::Io(format!("cannot start {count} threads: {error}"))
        })?;
        Ok(Self { pool: Some(Pool { threads: Some(pool), process: std::process::id() }.into()) })
    }

    /// The pool, unless this is a forked child.
    #[cfg(feature = "rayon")]
    fn live(&self) -> Option<&rayon::ThreadPool> {
        self.pool.as_ref().filter(|pool| pool.process == std::process::id())?.threads.as_ref()
    }

    #[inline]
    pub(crate) fn count(&self) -> usize {
        #[cfg(feature = "rayon")]
        if let Some(pool) = self.pool.as_ref().and_then(|pool| pool.threads.as_ref()) {
            return pool.current_num_threads();
        }
        1
    }

    /// Runs `work` on the pool, so that its threads stay awake from one parallel step to the next.
    pub(crate) fn enter(&self, work: &(dyn Fn() + Sync)) {
        #[cfg(feature = "rayon")]
        if let Some(pool) = self.live() {
            return pool.install(work);
        }
        work();
    }

    /// Calls `work(0)` to `work(count - 1)`, in any order.
    pub(crate) fn for_each(&self, count: usize, work: &(dyn Fn(usize) + Sync)) {
        #[cfg(feature = "rayon")]
        if let Some(pool) = self.live() {
            use rayon::prelude::*;
            return pool.install(|| {
                (0..count).into_par_iter().with_max_len(count / 64 + 1).for_each(work)
            });
        }
        (0..count).for_each(work);
    }

    /// The results of `work(0)` to `work(count - 1)`, in order, or an error from one of them.
    pub(crate) fn map<T: Send>(
        &self,
        count: usize,
        work: &(dyn Fn(usize) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        #[cfg(feature = "rayon")]
        if let Some(pool) = self.live() {
            use rayon::prelude::*;
            return pool.install(|| (0..count).into_par_iter().with_max_len(1).map(work).collect());
        }
        (0..count).map(work).collect()
    }
}
