//! Starts Open MPI jobs on this machine alone, over shared memory.
#![allow(dead_code)]

/// Goes before a number of ranks and a program. Each job has its own folder for Open MPI's files,
/// since one that ends removes a shared one under another that starts.
pub const MPIRUN: &str = "mpirun --allow-run-as-root --oversubscribe --quiet --host localhost:8 \
    --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1 \
    --mca orte_top_session_dir ${TMPDIR:-/tmp}/ompi.$$ -n";

pub fn ranks(count: u32, arguments: &str) -> String {
    format!("{MPIRUN} {count} multanf-mpi {arguments}")
}

/// Starts four ranks, each of which leaves its process id in a file, and kills one once `is_ready` holds.
pub fn kill(rank: u32, arguments: &str, is_ready: &str) -> String {
    let own = format!("echo $$ >pid.$OMPI_COMM_WORLD_RANK; exec multanf-mpi {arguments}");
    format!(
        "{MPIRUN} 4 bash -c '{own}' & \
        until {is_ready}; do kill -0 $! || exit; sleep 0.01; done; \
        kill -KILL $(<pid.{rank}); wait $! && exit 9; rm pid.?"
    )
}
