//! Products and transforms of Boolean functions that are spread over MPI ranks.
//!
//! With P ranks, rank r holds the r-th of P equal parts of the 2^n bits, laid out as for
//! [`multanf::Context`]'s slices. So the bits of r are the top variables.
//!
//! ```no_run
//! use multanf_mpi::{Ranks, mpi};
//! let universe = mpi::initialize().expect("MPI starts once");
//! let mut ranks = Ranks::new(&universe.world(), &multanf::Context::new()?)?;
//! let (mut a, mut b) = (vec![1u64; 1 << 20], vec![2u64; 1 << 20]); // this rank's parts
//! ranks.mul_in_place(&mut a, &mut b)?;
//! # Ok::<(), multanf::Error>(())
//! ```

pub use mpi;

use mpi::collective::SystemOperation;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, CommunicatorCollectives, Destination, Source};
use multanf::internal::{self, OnBlock, OnPair, Storage};
use multanf::{Context, Error, Result};

/// The words in one message: 1 MiB, which is still in a cache when it is added.
const PIECE: usize = 1 << 17;

/// The bytes of operands that one rank has exchanged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Traffic {
    /// The bytes sent to other ranks.
    pub sent: u64,
    /// The bytes received from other ranks.
    pub received: u64,
}

/// One rank's handle on a group of ranks. Drop it before MPI is finalised.
///
/// Every call that returns a [`Result`] is collective: all ranks make it, and if the arguments of any are
/// wrong, all get the same error before anything is changed.
pub struct Ranks {
    communicator: SimpleCommunicator,
    context: Context,
    piece: Vec<u64>,
    traffic: Traffic,
}

impl Ranks {
    /// Works on a duplicate of `communicator`, so that no message can meet one of the caller's.
    /// The context's cancellation is not used, since a rank that stopped would leave the others waiting.
    ///
    /// # Errors
    /// If the number of ranks is no power of two.
    pub fn new(communicator: &impl Communicator, context: &Context) -> Result<Self> {
        let count = communicator.size().unsigned_abs();
        if !count.is_power_of_two() {
            let fewer = 1u32 << count.ilog2();
            return Err(Error::Invalid(format!(
                "a product or transform needs a power of two of ranks, such as {fewer} or {}, and there are {count}",
                2 * fewer
            )));
        }
        Ok(Self {
            communicator: communicator.duplicate(),
            context: context.clone().with_cancellation(|| false),
            piece: vec![0; PIECE],
            traffic: Traffic::default(),
        })
    }

    /// Sets `a` to `a * b`, given this rank's parts of both. `b` is scratch and holds no useful value afterwards.
    ///
    /// # Errors
    /// Unless all the parts on all the ranks have one length, which is a power of two.
    pub fn mul_in_place(&mut self, a: &mut [u64], b: &mut [u64]) -> Result<()> {
        let context = self.context.clone();
        internal::multiply(&mut self.parts(vec![a, b])?, 2, &context)
    }

    /// Applies the ANF transform, given this rank's part. A truth table becomes its polynomial, and a polynomial
    /// its truth table.
    ///
    /// # Errors
    /// As for [`Self::mul_in_place`].
    pub fn transform(&mut self, part: &mut [u64]) -> Result<()> {
        let context = self.context.clone();
        internal::transform(&mut self.parts(vec![part])?, &context)
    }

    /// Returns the bytes that this rank has exchanged so far.
    pub fn traffic(&self) -> Traffic {
        self.traffic
    }

    /// The operands, once all ranks have found them alike.
    fn parts<'a>(&'a mut self, operands: Vec<&'a mut [u64]>) -> Result<Parts<'a>> {
        // The largest negative is that of the shortest.
        let own = operands.iter().map(|part| part.len() as i64);
        let own = own.fold([i64::MIN; 2], |most, len| [most[0].max(len), most[1].max(-len)]);
        let mut most = [0i64; 2];
        self.communicator.all_reduce_into(&own, &mut most, SystemOperation::max());
        match (most[0] as usize, -most[1] as usize) {
            (expected, found) if found != expected => {
                Err(Error::LengthMismatch { expected, found })
            }
            (len, _) if !len.is_power_of_two() => Err(Error::NotPowerOfTwo(len)),
            _ => Ok(Parts { ranks: self, operands }),
        }
    }
}

/// Blocks that are kept one on each rank.
struct Parts<'a> {
    ranks: &'a mut Ranks,
    operands: Vec<&'a mut [u64]>,
}

impl Storage for Parts<'_> {
    fn top_levels(&mut self, operand: usize) -> Result<()> {
        let Ranks { communicator, piece, traffic, .. } = self.ranks;
        let (rank, part) = (communicator.rank(), &mut self.operands[operand]);
        for variable in (0..communicator.size().ilog2()).map(|level| 1 << level) {
            let partner = communicator.process_at_rank(rank ^ variable);
            for own in part.chunks_mut(PIECE) {
                if rank & variable == 0 {
                    partner.send(own);
                    traffic.sent += size_of_val(own) as u64;
                } else {
                    partner.receive_into(&mut piece[..own.len()]);
                    internal::xor(own, piece);
                    traffic.received += size_of_val(own) as u64;
                }
            }
        }
        Ok(())
    }

    fn each_block(&mut self, work: OnBlock) -> Result<()> {
        work(self.operands[0])
    }

    fn each_pair(&mut self, work: OnPair) -> Result<()> {
        let (first, others) = self.operands.split_at_mut(1);
        others.iter_mut().try_for_each(|other| work(first[0], other))
    }
}
