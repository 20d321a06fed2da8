//! The library, as a solver uses it. The test starts itself again under `mpirun`.

mod common;
#[path = "../../../tests/common/mod.rs"]
mod oracle;

use multanf::{Context, Error};
use multanf_mpi::Ranks;
use multanf_mpi::mpi::{self, topology::Color, traits::*};

fn check(communicator: &impl Communicator) {
    let (rank, count) = (communicator.rank() as usize, communicator.size() as usize);
    let (context, mut rng) = (Context::new().unwrap(), fastrand::Rng::with_seed(5));
    let mut ranks = Ranks::new(communicator, &context).unwrap();
    let own = |whole: &[u64]| whole.chunks(whole.len() / count).nth(rank).unwrap().to_vec();
    let mut part_bytes = 0;
    for vars in [6 + count.ilog2(), 10] {
        let [a, b] = [(); 2].map(|()| oracle::random_words(&mut rng, vars));
        let (mut product, mut table) = (own(&a), own(&a));
        ranks.mul_in_place(&mut product, &mut own(&b)).unwrap();
        assert_eq!(product, own(&oracle::naive_product(&a, &b)));
        ranks.transform(&mut table).unwrap();
        assert_eq!(table, own(&oracle::naive_transform(&a, vars)));
        part_bytes += 8 * table.len() as u64;
    }
    // A product crosses the top levels three times, and a transform once.
    let (ones, traffic) = (u64::from(rank.count_ones()), ranks.traffic());
    assert_eq!(traffic.received, 4 * ones * part_bytes);
    assert_eq!(traffic.sent, 4 * (u64::from(count.ilog2()) - ones) * part_bytes);

    let last_is_short = &mut [0; 4][..if rank == count - 1 { 2 } else { 4 }];
    let refusal = Error::LengthMismatch { expected: 4, found: 2 };
    assert_eq!(ranks.mul_in_place(&mut [0; 4], last_is_short), Err(refusal));
    assert_eq!(ranks.transform(&mut [0; 3]), Err(Error::NotPowerOfTwo(3)));
    assert_eq!(ranks.traffic(), traffic);
}

#[test]
fn groups_of_one_two_four_and_eight_ranks() {
    if std::env::var_os("OMPI_COMM_WORLD_RANK").is_none() {
        let line = format!("{} 8 \"$0\" --nocapture", common::MPIRUN);
        let mut shell = std::process::Command::new("bash");
        let job = shell.args(["-c", &line]).arg(std::env::current_exe().unwrap()).output().unwrap();
        assert!(job.status.success(), "{}", String::from_utf8_lossy(&job.stderr));
        assert_eq!(String::from_utf8_lossy(&job.stdout).matches("rank checked").count(), 8);
        return;
    }
    let universe = mpi::initialize().unwrap();
    // Unwinding would wait for the other ranks.
    std::panic::set_hook(Box::new(|why| {
        eprintln!("{why}");
        std::process::exit(101);
    }));
    let world = universe.world();
    let group = |color| world.split_by_color(Color::with_value(color)).unwrap();
    check(&world);
    check(&group([0, 1, 2, 1, 3, 2, 1, 1][world.rank() as usize]));
    let uneven = Ranks::new(&group((world.rank() < 3).into()), &Context::new().unwrap());
    assert!(uneven.err().unwrap().to_string().contains("a power of two of ranks"));
    println!("rank checked");
}
