//! Starts Open MPI jobs on this machine alone, over shared memory.
#![allow(dead_code)]

/// Goes before a number of ranks and a program.
pub const MPIRUN: &str = "mpirun --allow-run-as-root --oversubscribe --quiet --host localhost:8 \
    --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1 -n";
