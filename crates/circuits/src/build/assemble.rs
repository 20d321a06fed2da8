//! Builds the network that a [`Step`] describes. A polynomial here is its coefficients' wires.

use super::programs::programs;
use super::{Multipliers, Step};
use crate::Wire;
use crate::net::{Builder, Net, ZERO};

type Poly = Vec<Wire>;

fn shifted(p: &[Wire], by: usize) -> Poly {
    [&vec![ZERO; by], p].concat()
}

fn at(p: &[Wire], i: usize) -> Wire {
    p.get(i).copied().unwrap_or(ZERO)
}

/// `parts` blocks of `block` terms, after `below` zeros.
fn blocks(p: &[Wire], parts: usize, block: usize, below: usize) -> Vec<Poly> {
    let padded = shifted(p, below);
    (0..parts).map(|part| (0..block).map(|i| at(&padded, part * block + i)).collect()).collect()
}

struct Assembler<'a> {
    builder: Builder,
    smaller: &'a mut Multipliers,
}

pub(super) fn assemble(step: Step, terms: usize, smaller: &mut Multipliers) -> Net {
    let mut assembler = Assembler { builder: Builder::new(2 * terms, 0), smaller };
    let mut a = assembler.builder.inputs();
    let b = a.split_off(terms);
    let (product, skipped) = match step {
        Step::Schoolbook => (assembler.schoolbook(&a, &b), 0),
        Step::Extend => (assembler.extend(&a, &b), 0),
        Step::Split { parts, block, below } => {
            (assembler.split([&a, &b].map(|p| blocks(p, parts, block, below))), 2 * below)
        }
        Step::TwoLevel { block, below } => {
            (assembler.refined([&a, &b].map(|p| blocks(p, 4, block, below))), 2 * below)
        }
        Step::MultiLevel { levels, block, below } => {
            (assembler.refined([&a, &b].map(|p| blocks(p, 1 << levels, block, below))), 2 * below)
        }
        Step::Interpolate { blocks, stride } => {
            (assembler.interpolate([&a, &b], blocks, stride), 2 * LIFT)
        }
    };
    let outputs = Vec::from_iter((0..2 * terms - 1).map(|i| at(&product, skipped + i)));
    assembler.builder.finish(&outputs)
}

/// Interpolation multiplies every block by this power of t, so that none starts at a negative one.
const LIFT: usize = 4;

impl Assembler<'_> {
    fn add(&mut self, p: &[Wire], q: &[Wire]) -> Poly {
        (0..p.len().max(q.len())).map(|i| self.builder.xor(at(p, i), at(q, i))).collect()
    }

    /// p + t^`shift`·q.
    fn add_at(&mut self, p: &[Wire], shift: usize, q: &[Wire]) -> Poly {
        self.add(p, &shifted(q, shift))
    }

    /// The product by the best smaller multiplier, less the zeros at both ends.
    fn mul(&mut self, p: &[Wire], q: &[Wire]) -> Poly {
        let (Some(from), Some(to)) =
            (p.iter().position(|&wire| wire != ZERO), p.iter().rposition(|&wire| wire != ZERO))
        else {
            return Vec::new();
        };
        let net = self.smaller.net(to + 1 - from);
        shifted(&self.builder.embed(&net, &[&p[from..=to], &q[from..=to]].concat()), 2 * from)
    }

    fn schoolbook(&mut self, a: &[Wire], b: &[Wire]) -> Poly {
        let mut products = vec![Vec::new(); 2 * a.len() - 1];
        for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
            products[i + j].push(self.builder.and(a[i], b[j]));
        }
        products.iter().map(|products| self.builder.sum(products)).collect()
    }

    fn extend(&mut self, a: &[Wire], b: &[Wire]) -> Poly {
        let top = a.len() - 1;
        let (row, column) = (
            Vec::from_iter(b.iter().map(|&b| self.builder.and(a[top], b))),
            Vec::from_iter(a[..top].iter().map(|&a| self.builder.and(a, b[top]))),
        );
        let (rest, edge) = (self.mul(&a[..top], &b[..top]), self.add(&row, &column));
        self.add_at(&rest, top, &edge)
    }

    fn split(&mut self, operands: [Vec<Poly>; 2]) -> Poly {
        let (programs, block) = (programs(operands[0].len()), operands[0][0].len());
        let [a, b] =
            operands.map(|blocks| programs.top.run(blocks, Vec::new(), |p, q| self.add(p, q)));
        let products = Vec::from_iter(a.iter().zip(&b).map(|(a, b)| self.mul(a, b)));
        let mut product = vec![ZERO; (programs.top.inputs() * 2 + 1) * block];
        for i in 0..block {
            // A product's middle coefficient has no partner in its high half, so R does for it.
            let (program, halves) =
                if i == block - 1 { (&programs.main, 1) } else { (&programs.extended, 2) };
            let inputs = Vec::from_iter((0..halves).flat_map(|half| {
                products.iter().map(move |product| at(product, half * block + i))
            }));
            for (row, wire) in
                program.run(inputs, ZERO, |&x, &y| self.builder.xor(x, y)).into_iter().enumerate()
            {
                product[row * block + i] = wire;
            }
        }
        product
    }

    /// Karatsuba on a power of two of blocks, with each level's factor 1 + x taken out of the whole sum. For four blocks
    /// and x = t^block, that is (1 + x²)((1 + x)(H0 + x·H1 + x²·H2 + x³·H3) + x·H01 + x³·H23) + x²·Hmid.
    fn refined(&mut self, blocks: [Vec<Poly>; 2]) -> Poly {
        let (mut half, mut sum) = (blocks[0][0].len(), Vec::new());
        for (i, (a, b)) in blocks[0].iter().zip(&blocks[1]).enumerate() {
            let product = self.mul(a, b);
            sum = self.add_at(&sum, i * half, &product);
        }
        let [a, b] = blocks.map(|blocks| blocks.concat());
        while half < a.len() {
            sum = self.add_at(&sum, half, &sum);
            for middle in (half..a.len()).step_by(2 * half) {
                let [p, q] = [&a, &b]
                    .map(|p| self.add(&p[middle - half..middle], &p[middle..middle + half]));
                let product = self.mul(&p, &q);
                sum = self.add_at(&sum, middle, &product);
            }
            half *= 2;
        }
        sum
    }

    /// With x = t^stride and H(x) the product, H = U + H(∞)(x⁴ + x) + W(x² + x), where
    /// U = H(0) + (H(0) + H(1))x, V = H(t) + (H(t) + H(t+1))(x + t) and W = (U + V + H(∞)(t⁴ + t)) / (t² + t).
    fn interpolate(
        &mut self,
        operands: [&Poly; 2],
        [low, middle, _]: [usize; 3],
        stride: usize,
    ) -> Poly {
        let [a, b] = operands.map(|p| {
            let f0 = shifted(&p[..low], LIFT);
            let f1 = shifted(&p[low..low + middle], LIFT + low - stride);
            let f2 = shifted(&p[low + middle..], LIFT + low + middle - 2 * stride);
            let (partial, moved) = (self.add(&f0, &f1), shifted(&self.add_at(&f1, 1, &f2), 1));
            let one = self.add(&partial, &f2);
            let (t, t_plus_one) = (self.add(&f0, &moved), self.add(&one, &moved));
            [f0, one, t, t_plus_one, f2]
        });
        let [zero, one, t, t_plus_one, infinity] = [0, 1, 2, 3, 4].map(|i| self.mul(&a[i], &b[i]));
        let (slope, difference) = (self.add(&zero, &one), self.add(&t, &t_plus_one));
        let u = self.add_at(&zero, stride, &slope);
        let mut numerator = self.add_at(&t, 1, &difference);
        for (shift, term) in [(stride, &difference), (0, &u), (1, &infinity), (4, &infinity)] {
            numerator = self.add_at(&numerator, shift, term);
        }
        let w = self.divide(&numerator);
        let mut product = shifted(&self.add_at(&w, stride, &w), stride);
        for (shift, term) in [(0, &u), (stride, &infinity), (4 * stride, &infinity)] {
            product = self.add_at(&product, shift, term);
        }
        product
    }

    /// The exact quotient by t² + t: running sums from both ends, which halves the depth and leaves
    /// the middle coefficient unread.
    fn divide(&mut self, p: &[Wire]) -> Poly {
        let (mut quotient, middle) = (vec![ZERO; p.len()], p.len() / 2);
        for i in 0..middle {
            quotient[i] = self.builder.xor(at(&quotient, i.wrapping_sub(1)), p[i + 1]);
        }
        for i in (middle..p.len()).rev() {
            quotient[i] = self.builder.xor(at(&quotient, i + 1), at(p, i + 2));
        }
        quotient
    }
}
