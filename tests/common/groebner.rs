//! Two plain ways to a reduced Gröbner basis, for systems in a few variables. Bit i of a monomial is x_i.

use std::collections::BTreeSet;

pub type Terms = BTreeSet<u64>;

/// Each block's order and its number of variables.
pub struct Blocks(pub Vec<(&'static str, u32)>);

impl Blocks {
    /// The order as Sage writes it.
    pub fn name(&self) -> String {
        Vec::from_iter(self.0.iter().map(|(order, size)| format!("{order}({size})"))).join(",")
    }

    /// A greater monomial has a greater key. This follows Sage's definitions by exponent vectors.
    pub fn key(&self, mut monomial: u64) -> u128 {
        self.0.iter().fold(0, |key, &(order, size)| {
            let own = monomial % (1 << size);
            monomial >>= size;
            let (first_on_top, all) =
                (own.reverse_bits().unbounded_shr(64 - size), (1 << size) - 1);
            let (degree, rest) = match order {
                "lex" => (0, first_on_top),
                "deglex" => (own.count_ones(), first_on_top),
                "degneglex" => (own.count_ones(), all - first_on_top),
                _ => (own.count_ones(), all - own),
            };
            (key << 6 | u128::from(degree)) << size | u128::from(rest)
        })
    }

    pub fn lead(&self, p: &Terms) -> u64 {
        p.iter().copied().max_by_key(|&monomial| self.key(monomial)).unwrap()
    }

    pub fn normal_form(&self, mut p: Terms, basis: &[Terms]) -> Terms {
        let (leads, mut rest) = (Vec::from_iter(basis.iter().map(|g| self.lead(g))), Terms::new());
        while !p.is_empty() {
            let lead = self.lead(&p);
            match leads.iter().position(|own| own & !lead == 0) {
                Some(i) => p = &p ^ &times(&basis[i], lead & !leads[i]),
                None => rest.extend(p.take(&lead)),
            }
        }
        rest
    }

    /// Buchberger's algorithm with no criteria. The product with a variable stands for the pair with its field equation.
    pub fn buchberger(&self, system: &[Terms]) -> Vec<Terms> {
        let (mut basis, mut to_do) = (Vec::<Terms>::new(), system.to_vec());
        while !to_do.is_empty() {
            let least = (0..to_do.len())
                .min_by_key(|&i| to_do[i].iter().map(|term| term.count_ones()).max());
            let p = self.normal_form(to_do.swap_remove(least.unwrap()), &basis);
            if !p.is_empty() {
                let lead = self.lead(&p);
                to_do.extend(
                    (0..64).map(|i| lead & 1 << i).filter(|&x| x != 0).map(|x| times(&p, x)),
                );
                to_do.extend(
                    basis.iter().map(|g| {
                        &times(&p, self.lead(g) & !lead) ^ &times(g, lead & !self.lead(g))
                    }),
                );
                basis.push(p);
            }
        }
        let leads = Vec::from_iter(basis.iter().map(|g| self.lead(g)));
        let minimal = leads
            .iter()
            .filter(|&lead| leads.iter().all(|other| other == lead || other & !lead != 0));
        self.sorted(
            minimal
                .map(|&lead| &Terms::from([lead]) ^ &self.normal_form([lead].into(), &basis))
                .collect(),
        )
    }

    /// The basis of the polynomials that vanish on some points. Each monomial in turn is standard, or else its values
    /// are a sum of those of lesser ones.
    pub fn of_points(&self, points: &[u64]) -> Vec<Terms> {
        let mut monomials =
            Vec::from_iter(0..1u64 << self.0.iter().map(|block| block.1).sum::<u32>());
        monomials.sort_by_key(|&monomial| self.key(monomial));
        let (mut basis, mut leads, mut rows) =
            (Vec::new(), Vec::<u64>::new(), Vec::<(Terms, Terms)>::new());
        for monomial in monomials {
            if leads.iter().any(|lead| lead & !monomial == 0) {
                continue;
            }
            let mut ones =
                Terms::from_iter(points.iter().copied().filter(|point| monomial & !point == 0));
            let mut p = Terms::from([monomial]);
            for (own_ones, own) in &rows {
                if ones.contains(own_ones.first().unwrap()) {
                    (ones, p) = (&ones ^ own_ones, &p ^ own);
                }
            }
            if ones.is_empty() {
                leads.push(monomial);
                basis.push(p);
            } else {
                rows.push((ones, p));
            }
        }
        self.sorted(basis)
    }

    fn sorted(&self, mut basis: Vec<Terms>) -> Vec<Terms> {
        basis.sort_by_key(|p| std::cmp::Reverse(self.key(self.lead(p))));
        basis
    }
}

pub fn times(p: &Terms, monomial: u64) -> Terms {
    let mut product = Terms::new();
    for term in p.iter().map(|term| term | monomial) {
        if !product.remove(&term) {
            product.insert(term);
        }
    }
    product
}

pub fn value(p: &Terms, point: u64) -> bool {
    p.iter().filter(|&&term| term & !point == 0).count() % 2 == 1
}

pub fn zeros(system: &[Terms], vars: u32) -> Vec<u64> {
    (0..1 << vars).filter(|&point| system.iter().all(|p| !value(p, point))).collect()
}

/// Equations of up to `terms` terms up to a degree, with a zero in common.
pub fn planted(
    rng: &mut fastrand::Rng,
    vars: u32,
    [count, terms, degree]: [usize; 3],
) -> Vec<Terms> {
    let zero = rng.u64(..1 << vars);
    let equation = |_| {
        let p = Terms::from_iter(
            (0..terms).map(|_| (0..degree).fold(0, |term, _| term | 1 << rng.u32(..vars))),
        );
        if value(&p, zero) { &p ^ &[0].into() } else { p }
    };
    (0..count).map(equation).collect()
}

/// The four plain orders, and two block orders.
pub fn orders(rng: &mut fastrand::Rng, vars: u32) -> Vec<Blocks> {
    const NAMES: [&str; 4] = ["degrevlex", "deglex", "degneglex", "lex"];
    let mut all = Vec::from(NAMES.map(|name| Blocks(vec![(name, vars)])));
    let (a, b) = (rng.u32(..=vars / 2), rng.u32(..=vars / 2));
    for sizes in [vec![a, vars - a], vec![a, b, vars - a - b]] {
        all.push(Blocks(sizes.into_iter().map(|size| (NAMES[rng.usize(..4)], size)).collect()));
    }
    all
}
