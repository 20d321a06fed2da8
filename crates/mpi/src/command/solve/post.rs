//! Carries reports and orders: by MPI between ranks, and by channels within rank 0.

use super::coordinator::{Coordinator, Sink};
use super::messages::{Order, Report};
use super::worker::Ask;
use crate::group::Group;
use anyhow::Result;
use mpi::point_to_point::MatchedReceiveVec;
use mpi::traits::{Communicator, Destination, Source};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

/// MPI cannot wait for a message without keeping a core busy, so the coordinator looks this often.
const POLLED_EVERY: Duration = Duration::from_micros(250);

/// Runs `work` on a rank other than 0.
pub fn report_to_first(group: &Group, work: impl FnOnce(Ask)) {
    let first = group.world.process_at_rank(0);
    work(&mut |report| {
        let mut order = [0; 2];
        first.send(&report.into_bytes());
        first.receive_into(&mut order);
        Order::from_words(order)
    });
}

/// The next report, and the rank that it is from.
fn listen(own: &Receiver<Report>, group: &Group) -> (usize, Report) {
    let mut wait = Duration::ZERO;
    loop {
        if let Ok(report) = own.recv_timeout(wait) {
            return (0, report);
        }
        if let Some(message) = group.world.any_process().immediate_matched_probe() {
            let (bytes, status) = message.matched_receive_vec();
            return (status.source_rank() as usize, Report::from_bytes(bytes));
        }
        wait = POLLED_EVERY;
    }
}

/// Runs on rank 0. It answers the other ranks, and `work` on a second thread, until all have stopped.
pub fn serve(
    mut coordinator: Coordinator,
    sink: &mut dyn Sink,
    group: &Group,
    work: impl FnOnce(Ask) + Send,
) -> Result<()> {
    let ((reports, own), (own_orders, orders)) = (channel(), channel());
    let reports = &reports;
    std::thread::scope(move |scope| {
        scope.spawn(move || {
            let mut ask = |report| {
                let order = reports.send(report).ok().and_then(|()| orders.recv().ok());
                order.unwrap_or(Order::Stop)
            };
            if catch_unwind(AssertUnwindSafe(|| work(&mut ask))).is_err() {
                ask(Report::Failed("its search broke down".into()));
            }
        });
        while coordinator.is_running() {
            let (rank, report) = listen(&own, group);
            for (rank, order) in coordinator.hear(rank, report, sink) {
                match rank {
                    0 => _ = own_orders.send(order),
                    _ => group.world.process_at_rank(rank as i32).send(&order.into_words()),
                }
            }
        }
        coordinator.outcome()
    })
}
