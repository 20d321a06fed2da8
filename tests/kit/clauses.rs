//! Clauses, read back from their text, have just the system's zeros as their solutions.

use super::solve::{context, expected, planted, polynomial};
use fastrand::Rng;
use multanf::solve::Clauses;

/// Whether it is a sum, and its literals.
type Line = (bool, Vec<i64>);

fn read(text: &str) -> (usize, Vec<Line>) {
    let numbers =
        |line: &str| Vec::from_iter(line.split(' ').map(|word| word.parse::<i64>().unwrap()));
    let mut lines = text.lines().filter(|line| !line.starts_with('c'));
    let header = numbers(lines.next().unwrap().strip_prefix("p cnf ").unwrap());
    let mut all = Vec::from_iter(
        lines.map(|line| (line.starts_with('x'), numbers(line.trim_start_matches('x')))),
    );
    assert!(
        all.iter_mut().all(|(_, literals)| literals.pop() == Some(0))
            && all.len() as i64 == header[1]
    );
    (header[0] as usize, all)
}

/// Every solution that starts with `values`.
fn solutions(lines: &[Line], vars: usize, values: &mut Vec<bool>, found: &mut Vec<Vec<bool>>) {
    let highest = |literals: &[i64]| {
        literals.iter().map(|literal| literal.unsigned_abs() as usize).max().unwrap_or(0)
    };
    for (is_sum, literals) in lines.iter().filter(|(_, literals)| highest(literals) == values.len())
    {
        let ones = literals
            .iter()
            .filter(|&&literal| values[literal.unsigned_abs() as usize - 1] == (literal > 0))
            .count();
        if ones == 0 || *is_sum && ones % 2 == 0 {
            return;
        }
    }
    if values.len() == vars {
        return found.push(values.clone());
    }
    for value in [false, true] {
        values.push(value);
        solutions(lines, vars, values, found);
        values.pop();
    }
}

#[test]
fn the_solutions_are_the_zeros() {
    let (mut rng, vars) = (Rng::with_seed(1), 10);
    let shapes = [(0, 0, 0), (3, 1, 3), (2, 2, 2), (3, 4, 2), (2, 15, 1), (2, 14, 2), (1, 12, 4)];
    // x5 is unused.
    let mut systems = Vec::from(
        shapes.map(|(count, terms, degree)| planted(&mut rng, 0x3df, count, terms, degree)),
    );
    systems.extend([vec![vec![0]], vec![vec![7, 0]]]);
    for (equations, has_xor) in systems.iter().flat_map(|system| [(system, false), (system, true)])
    {
        let all = Vec::from_iter(
            equations.iter().chain([&Vec::new()]).map(|masks| polynomial(masks, vars)),
        );
        let (count, lines) =
            read(&Clauses::new(&Vec::from_iter(&all), has_xor, &context()).unwrap().to_string());
        assert!(has_xor || lines.iter().all(|(is_sum, _)| !is_sum));
        let mut found = Vec::new();
        solutions(&lines, count, &mut Vec::new(), &mut found);
        let mut points = Vec::from_iter(
            found
                .iter()
                .map(|values| (0..vars as usize).map(|i| u64::from(values[i]) << i).sum::<u64>()),
        );
        points.sort_unstable();
        assert_eq!(points, expected(equations, vars), "{equations:?}");
    }
}

#[test]
fn few_variables_need_no_further_ones() {
    for (text, header) in [
        ("x0*x1", "p cnf 2 1"),
        ("x0*x1 + x2", "p cnf 3 3"),
        ("x0*x1 + x0 + x1 + 1", "p cnf 2 1"),
        ("1", "p cnf 0 1"),
    ] {
        let clauses =
            Clauses::new(&[&text.parse().unwrap()], false, &context()).unwrap().to_string();
        assert!(clauses.lines().any(|line| line == header), "{clauses}");
    }
}
