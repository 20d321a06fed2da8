//! Splitting a system into parts that share no variable. Their bases together are the basis of the whole.

use crate::base::error::Result;
use crate::base::memory;
use crate::sparse::SparseAnf;

/// Equations that their variables connect.
#[derive(Default)]
pub(super) struct Part {
    /// They ascend.
    pub(super) variables: Vec<u32>,
    /// Variable i of these stands for `variables[i]`.
    pub(super) equations: Vec<SparseAnf>,
}

/// A forest in which the variables of one part have one root.
struct Forest(Vec<u32>);

impl Forest {
    fn root(&mut self, mut variable: u32) -> u32 {
        while self.0[variable as usize] != variable {
            self.0[variable as usize] = self.0[self.0[variable as usize] as usize];
            variable = self.0[variable as usize];
        }
        variable
    }
}

/// The parts of a system in `vars` variables, in which no equation is constant.
pub(super) fn split(system: Vec<SparseAnf>, vars: u32) -> Result<Vec<Part>> {
    let (mut forest, mut firsts) =
        (Forest(memory::listed(0..vars)?), memory::with_capacity(system.len())?);
    for variables in system.iter().map(SparseAnf::variables) {
        let root = forest.root(variables[0]);
        for &variable in &variables {
            let own = forest.root(variable);
            forest.0[own as usize] = root;
        }
        firsts.push(root);
    }
    let (mut part_of, mut parts) = (memory::filled(None, vars as usize)?, Vec::<Part>::new());
    for (equation, first) in system.into_iter().zip(firsts) {
        let place = *part_of[forest.root(first) as usize].get_or_insert(parts.len());
        if place == parts.len() {
            memory::push(&mut parts, Part::default()).and(memory::count(256))?;
        }
        memory::push(&mut parts[place].equations, equation)?;
    }
    for variable in 0..vars {
        if let Some(place) = part_of[forest.root(variable) as usize] {
            memory::push(&mut parts[place].variables, variable)?;
        }
    }
    for Part { variables, equations } in &mut parts {
        for equation in equations {
            *equation = packed(std::mem::take(equation), variables)?;
        }
    }
    Ok(parts)
}

/// `p` with each variable replaced by its place among some ascending ones, which include all of its own.
pub(super) fn packed(p: SparseAnf, variables: &[u32]) -> Result<SparseAnf> {
    if is_start(variables) {
        Ok(p)
    } else {
        p.rename(|variable| crate::sparse::position(variables, variable))
    }
}

/// The inverse of [`packed`].
pub(super) fn unpacked(p: SparseAnf, variables: &[u32]) -> Result<SparseAnf> {
    if is_start(variables) { Ok(p) } else { p.rename(|place| variables[place as usize]) }
}

/// Whether some ascending variables are the first of their ring.
fn is_start(variables: &[u32]) -> bool {
    variables.last().is_none_or(|&last| last as usize + 1 == variables.len())
}
