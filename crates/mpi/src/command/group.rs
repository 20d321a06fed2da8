//! What all the ranks of a job do together, so that a failure of one ends them all with one message.

use anyhow::{Result, anyhow};
use mpi::collective::SystemOperation;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, CommunicatorCollectives, Root};

pub struct Group {
    pub world: SimpleCommunicator,
}

impl Group {
    pub fn rank(&self) -> usize {
        self.world.rank() as usize
    }

    pub fn size(&self) -> usize {
        self.world.size() as usize
    }

    /// Rank 0 owns the output, and speaks for the job.
    pub fn is_first(&self) -> bool {
        self.rank() == 0
    }

    /// One rank's bytes, on all.
    pub fn broadcast(&self, from: usize, own: &[u8]) -> Vec<u8> {
        let (root, mut len) = (self.world.process_at_rank(from as i32), own.len() as u64);
        root.broadcast_into(&mut len);
        let mut bytes = own.to_vec();
        bytes.resize(len as usize, 0);
        // An empty vector's address is 1, which Open MPI takes for MPI_IN_PLACE.
        if len > 0 {
            root.broadcast_into(&mut bytes[..]);
        }
        bytes
    }

    /// This rank's value if every rank has one, or else on all of them the lowest rank's error.
    pub fn agreed<T>(&self, outcome: Result<T>) -> Result<T> {
        let own = if outcome.is_ok() { self.world.size() } else { self.world.rank() };
        let mut failed = 0;
        self.world.all_reduce_into(&own, &mut failed, SystemOperation::min());
        if failed == self.world.size() {
            return outcome;
        }
        let message = outcome.as_ref().err().map(|error| format!("{error:#}")).unwrap_or_default();
        let message = self.broadcast(failed as usize, message.as_bytes());
        match outcome {
            Err(error) if failed == 0 => Err(error),
            _ => Err(anyhow!("rank {failed}: {}", String::from_utf8_lossy(&message))),
        }
    }

    /// Ranks on different machines may find different files under one name.
    pub fn check_same(&self, value: u64, what: &str) -> Result<()> {
        let is_same = self.broadcast(0, &value.to_le_bytes()) == value.to_le_bytes();
        self.agreed(
            is_same.then_some(()).ok_or_else(|| anyhow!("it does not see {what} that rank 0 sees")),
        )
    }
}
