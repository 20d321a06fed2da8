//! The choice among networks for one function, each of which is improved on the way.

use super::Objective;
use crate::net::{Net, balance, flattest, polish, shallowest, smallest};
use fastrand::Rng;
use foldhash::HashSet;

/// The gates that polishing visits in each stage,
const POLISHED: usize = 400_000;
/// in no more rounds than this.
const MOST_ROUNDS: usize = 200;
/// The most networks that are improved.
const FIELD: usize = 8;
/// The most networks of the least size whose depth is pressed.
const FINALISTS: usize = 3;

/// A small network has nothing left to gain long before the moves run out.
fn worthwhile(moves: usize, net: &Net) -> usize {
    moves.min(net.nodes.len().saturating_pow(2).saturating_mul(32))
}

impl Objective {
    /// What is compared before the gates.
    fn foremost(self, net: &Net) -> usize {
        match self {
            Self::Gates => 0,
            Self::Ands => net.ands(),
            Self::Depth => net.depth() as usize,
        }
    }

    fn size(self, net: &Net) -> (usize, usize) {
        (self.foremost(net), net.nodes.len())
    }

    /// The less the better. Among networks of equal size, the shallowest wins.
    pub(super) fn rank(self, net: &Net) -> impl Ord + use<> {
        (self.size(net), net.depth())
    }

    /// The best of a field that is not empty. Each stage has `moves` of annealing, which the better half of the
    /// last stage's networks share.
    pub(super) fn knockout<T>(
        self,
        mut field: Vec<(T, Net)>,
        moves: usize,
        rng: &mut Rng,
    ) -> (T, Net) {
        if self == Self::Depth {
            field
                .iter_mut()
                .for_each(|(_, net)| *net = flattest(net, worthwhile(moves / 4, net), rng));
        }
        field.sort_by_cached_key(|(_, net)| self.rank(net));
        let least = self.foremost(&field[0].1);
        field.retain(|(_, net)| self.foremost(net) == least);
        // Networks that count alike are mostly mirror images, which should not crowd out the others.
        let mut seen = HashSet::default();
        let (unlike, alike): (Vec<_>, Vec<_>) =
            field.into_iter().partition(|(_, net)| seen.insert((net.nodes.len(), net.ands())));
        let mut field = Vec::from_iter(unlike.into_iter().chain(alike).take(FIELD));
        let mut left = if self == Self::Depth { 0 } else { field.len() };
        while left > 0 {
            for (_, net) in &mut field[..left] {
                let rounds = (POLISHED / left / net.nodes.len()).min(MOST_ROUNDS);
                *net = smallest(&polish(net, rounds, rng), worthwhile(moves / left, net), rng);
            }
            field.sort_by_cached_key(|(_, net)| self.rank(net));
            left /= 2;
        }
        let least = self.size(&field[0].1);
        field.retain(|(_, net)| self.size(net) == least);
        field.truncate(FINALISTS);
        let each = moves / field.len();
        field
            .iter_mut()
            .for_each(|(_, net)| *net = shallowest(&balance(net), worthwhile(each, net), rng));
        field.sort_by_cached_key(|(_, net)| self.rank(net));
        field.swap_remove(0)
    }
}
