//! The MPI crate's library, written against release 3. Never edit this to make it pass.

use multanf::{Context, Error, Result};
use multanf_mpi::mpi::{self, traits::Communicator};
use multanf_mpi::{Ranks, Traffic};
use std::process::{Command, Stdio};

/// Starts this program again on two ranks of this machine.
pub fn start() {
    let flags = "--allow-run-as-root --oversubscribe --quiet --host localhost:2 --mca pml ob1 --mca btl self,vader \
        --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1 -n 2";
    let mut mpirun = Command::new("mpirun");
    mpirun
        .args(flags.split_whitespace())
        .arg(std::env::current_exe().unwrap())
        .stdin(Stdio::null());
    assert!(mpirun.status().unwrap().success());
}

/// Rank 1 holds the terms that have x6.
pub fn check() -> Result<()> {
    let universe = mpi::initialize().unwrap();
    let rank = universe.world().rank() as usize;
    let mut ranks = Ranks::new(&universe.world(), &Context::new()?)?;
    assert_eq!(ranks.traffic(), Traffic::default());

    // (x0 + x6) * x1 = x0*x1 + x1*x6.
    let (mut a, mut b) = ([[0b10], [1]][rank], [[0b100], [0]][rank]);
    ranks.mul_in_place(&mut a, &mut b)?;
    assert_eq!(a, [[0b1000], [0b100]][rank]);
    let mut one = [[1], [0]][rank];
    ranks.transform(&mut one)?;
    assert_eq!(one, [u64::MAX]);
    let Traffic { sent, received, .. } = ranks.traffic();
    assert_eq!([sent, received], [[32, 0], [0, 32]][rank]);
    assert_eq!(ranks.transform(&mut [0; 3]), Err(Error::NotPowerOfTwo(3)));
    Ok(())
}
