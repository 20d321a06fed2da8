//! One rank's share of a search: shard after shard, until it is told to stop.

use super::messages::{Order, Report};
use multanf::solve::{Event, System};
use multanf::{Context, Error, Result};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// The bytes of zeros that a rank gathers before it sends them.
const PIECE: usize = 64 << 10;
/// A rank reports this often even with no news, so that it can be stopped.
const PULSE: Duration = Duration::from_millis(250);

/// Sends a report, and waits for the order.
pub type Ask<'a> = &'a mut dyn FnMut(Report) -> Order;

fn list(shard: &System, context: &Context, ask: Ask) -> Result<Report> {
    let (mut zeros, mut lines, mut asked) = (shard.zeros(context), Vec::new(), Instant::now());
    while let Some(event) = zeros.poll()? {
        let is_due = match event {
            Event::Zero(zero) => {
                lines.extend(zero.iter().map(|&bit| b'0' + u8::from(bit)).chain([b'\n']));
                lines.len() >= PIECE
            }
            _ => asked.elapsed() >= PULSE,
        };
        if is_due {
            if ask(Report::Zeros(std::mem::take(&mut lines))) == Order::Stop {
                return Err(Error::Cancelled);
            }
            asked = Instant::now();
        }
    }
    Ok(Report::Done(lines, 0))
}

fn count(shard: &System, context: &Context, ask: Ask) -> Result<Report> {
    let (stop, mut asked) = (Arc::new(AtomicBool::new(false)), Instant::now());
    let is_stopped = {
        let stop = stop.clone();
        move || stop.load(Ordering::Relaxed)
    };
    let counted =
        shard.count_with_progress(&context.clone().with_cancellation(is_stopped.clone()), |_| {
            if asked.elapsed() >= PULSE && !is_stopped() {
                stop.store(ask(Report::Zeros(Vec::new())) == Order::Stop, Ordering::Relaxed);
                asked = Instant::now();
            }
        });
    if is_stopped() { Err(Error::Cancelled) } else { Ok(Report::Done(Vec::new(), counted?.found)) }
}

/// Returns after the first [`Order::Stop`].
pub fn work(system: &System, only_counts: bool, context: &Context, ask: Ask) {
    let (mut report, search) = (Report::Ready, if only_counts { count } else { list });
    while let Order::Search { shard, shards } = ask(report) {
        report = match system.shard(shard, shards).and_then(|shard| search(&shard, context, ask)) {
            Ok(done) => done,
            Err(Error::Cancelled) => return,
            Err(error) => Report::Failed(error.to_string()),
        };
    }
}
