//! Hands out shards as ranks become free, and passes their results on in the shards' order.
//!
//! So the output is the ordinary command's, whatever the ranks and their speeds. Zeros that come early are
//! held. When too many are, every rank but the one on the oldest shard is left waiting for its order.

use super::messages::{Order, Report};
use anyhow::{Result, anyhow};
use std::collections::VecDeque;
use std::ops::{ControlFlow, Range};

/// Takes the results, in order.
pub trait Sink {
    /// Whole lines. A break means that no more are wanted.
    fn zeros(&mut self, lines: &[u8]) -> Result<ControlFlow<()>>;
    fn done(&mut self, shard: u64, found: u128) -> Result<()>;
}

/// What has come from a shard and not been passed on.
#[derive(Default)]
struct Held {
    zeros: Vec<u8>,
    found: Option<u128>,
}

pub struct Coordinator {
    /// The shards that have not been passed on whole, and what is held of the first few.
    left: Range<u64>,
    held: VecDeque<Held>,
    held_bytes: usize,
    most_bytes: usize,
    /// By rank, the shard that it is on.
    working: Vec<Option<u64>>,
    waiting: Vec<usize>,
    running: usize,
    /// Once this is set, all ranks are stopped.
    outcome: Option<Result<()>>,
}

impl Coordinator {
    /// `left` ends at the number of shards.
    pub fn new(left: Range<u64>, ranks: usize, most_bytes: usize) -> Self {
        Self {
            left,
            held: VecDeque::new(),
            held_bytes: 0,
            most_bytes,
            working: vec![None; ranks],
            waiting: Vec::new(),
            running: ranks,
            outcome: None,
        }
    }

    pub fn is_running(&self) -> bool {
        self.running > 0
    }

    pub fn outcome(self) -> Result<()> {
        self.outcome.unwrap_or(Ok(()))
    }

    /// Takes a rank's report, and gives the orders that can go out now.
    pub fn hear(
        &mut self,
        rank: usize,
        report: Report,
        sink: &mut dyn Sink,
    ) -> Vec<(usize, Order)> {
        if self.outcome.is_none() {
            self.outcome = match self.hold(rank, report).and_then(|()| self.pass_on(sink)) {
                Ok(ControlFlow::Continue(())) => None,
                end => Some(end.map(drop)),
            };
        }
        self.waiting.push(rank);
        let mut orders = Vec::new();
        for rank in std::mem::take(&mut self.waiting) {
            match self.order(rank) {
                Some(order) => orders.push((rank, order)),
                None => self.waiting.push(rank),
            }
        }
        self.running -= orders.iter().filter(|(_, order)| *order == Order::Stop).count();
        orders
    }

    fn hold(&mut self, rank: usize, report: Report) -> Result<()> {
        let (zeros, found) = match report {
            Report::Ready => return Ok(()),
            Report::Zeros(zeros) => (zeros, None),
            Report::Done(zeros, found) => (zeros, Some(found)),
            Report::Failed(why) => return Err(anyhow!("rank {rank}: {why}")),
        };
        let shard = self.working[rank].ok_or_else(|| anyhow!("rank {rank} has no shard"))?;
        let held = &mut self.held[(shard - self.left.start) as usize];
        held.zeros.extend(&zeros);
        self.held_bytes += zeros.len();
        (held.found, self.working[rank]) = (found, found.is_none().then_some(shard));
        Ok(())
    }

    fn pass_on(&mut self, sink: &mut dyn Sink) -> Result<ControlFlow<()>> {
        while let Some(oldest) = self.held.front_mut() {
            self.held_bytes -= oldest.zeros.len();
            if sink.zeros(&std::mem::take(&mut oldest.zeros))?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
            let Some(found) = oldest.found else { break };
            sink.done(self.left.start, found)?;
            self.held.pop_front();
            self.left.start += 1;
        }
        Ok(ControlFlow::Continue(()))
    }

    fn order(&mut self, rank: usize) -> Option<Order> {
        let next = self.left.start + self.held.len() as u64;
        let shard = self.working[rank].unwrap_or(next);
        let is_full = self.held_bytes + self.held.len() * size_of::<Held>() > self.most_bytes;
        if self.outcome.is_some() || shard == self.left.end {
            Some(Order::Stop)
        } else if is_full && shard != self.left.start {
            None
        } else if shard < next {
            Some(Order::GoOn)
        } else {
            self.held.push_back(Held::default());
            self.working[rank] = Some(shard);
            Some(Order::Search { shard, shards: self.left.end })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Log(Vec<u8>, usize);

    impl Sink for Log {
        fn zeros(&mut self, lines: &[u8]) -> Result<ControlFlow<()>> {
            self.0.extend(lines);
            Ok(if self.0.len() < self.1 {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            })
        }

        fn done(&mut self, shard: u64, found: u128) -> Result<()> {
            assert_eq!(u128::from(shard), found);
            self.0.push(b'.');
            Ok(())
        }
    }

    fn pieces(shard: u64) -> Vec<Report> {
        let zeros = (0..shard * 7 % 11).map(|i| Report::Zeros(vec![(shard + i) as u8; 100]));
        zeros.chain([Report::Done(Vec::new(), shard.into())]).rev().collect()
    }

    /// Ranks report in a random order. Rank 0 is slow.
    fn run(seed: u64, limit: usize, failing_shard: u64) -> (Vec<u8>, Result<()>) {
        let (mut rng, mut log) = (fastrand::Rng::with_seed(seed), Log(Vec::new(), limit));
        let ranks = rng.usize(1..7);
        let mut coordinator = Coordinator::new(3..40, ranks, 1000);
        let (mut free, mut reports) = (Vec::from_iter(0..ranks), vec![vec![Report::Ready]; ranks]);
        while coordinator.is_running() {
            assert!(!free.is_empty(), "every rank waits");
            rng.shuffle(&mut free);
            let rank = free.swap_remove(usize::from(free[0] == 0 && rng.u8(..9) > 0) % free.len());
            let report = Report::from_bytes(reports[rank].pop().unwrap().into_bytes());
            for (rank, order) in coordinator.hear(rank, report, &mut log) {
                if let Order::Search { shard, shards: 40 } = Order::from_words(order.into_words()) {
                    let failure = vec![Report::Failed("broken".into())];
                    reports[rank] = if shard == failing_shard { failure } else { pieces(shard) };
                }
                free.extend((order != Order::Stop).then_some(rank));
            }
            assert!(coordinator.held_bytes <= 1000 + 100 * ranks);
        }
        assert!(free.is_empty());
        (log.0, coordinator.outcome())
    }

    #[test]
    fn results_come_in_order_within_the_bound_until_a_limit_or_failure() {
        let zeros = |shard: u64| (0..shard * 7 % 11).flat_map(move |i| [(shard + i) as u8; 100]);
        let all = Vec::from_iter((3..40).flat_map(|shard| zeros(shard).chain([b'.'])));
        for seed in 0..50 {
            let (log, outcome) = run(seed, usize::MAX, 99);
            assert!(log == all && outcome.is_ok());
            let (log, outcome) = run(seed, 5000, 99);
            assert!((5000..6100).contains(&log.len()) && all.starts_with(&log) && outcome.is_ok());
            let (log, outcome) = run(seed, usize::MAX, 20);
            assert!(
                all.starts_with(&log) && outcome.unwrap_err().to_string().ends_with(": broken")
            );
        }
    }
}
