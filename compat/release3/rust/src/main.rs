//! Written against release 3. Never edit this to make it pass.

mod ranks;

use multanf::linear::{self, Basis, Form, Matrix};
use multanf::solve::{Clauses, Method, Options, Phase, Search, System};
use multanf::text::{self, TableOptions};
use multanf::{Columns, Context, Error, Macaulay, Polynomial, Result, Ring};
use std::collections::HashSet;

fn shareable<T: Clone + Send + Sync + std::fmt::Debug + 'static>() {}

fn read(text: &str) -> Polynomial {
    text.parse().unwrap()
}

#[track_caller]
fn prints(found: impl ToString, expected: &str) {
    assert_eq!(found.to_string(), expected);
}

fn matrices(context: &Context) -> Result<()> {
    shareable::<(Matrix, Basis, Form, Macaulay, Columns)>();
    let a = Matrix::from_rows(&[[1, 1, 0], [0, 1, 1], [1, 0, 1]])?;
    assert_eq!((a.rows(), a.columns(), a.row_words(), a.words()), (3, 3, 1, &[3, 6, 5][..]));
    assert_eq!(
        HashSet::from([Matrix::from_words(&[3, 0, 6, 0, 5], 3, 3, 2)?, a.try_clone()?]).len(),
        1
    );
    let (mut b, mut words) = (Matrix::zero(3, 3)?, [0; 5]);
    b.set(0, 0, true)?;
    b.set_row(1, &[2])?;
    b.set_entries(2, &[0, 0, 1])?;
    assert!(
        b == Matrix::identity(3)?
            && b.get(2, 2)?
            && b.row(1)? == [2]
            && b.entries(0)?.eq([1, 0, 0])
    );
    prints(&a + &b, "010\n001\n100");
    assert!(
        a.try_add(&b)?.inverse(context)? == (&a + &b).transpose()?
            && a.try_mul(&b, context)? == &b * &a
    );
    assert_eq!(a.inverse(context), Err(Error::Singular { size: 3, rank: 2 }));
    assert!(matches!(
        Matrix::zero(1 << 30, 1 << 30),
        Err(Error::MatrixTooLarge { rows: _, columns: _ })
    ));
    assert_eq!(
        (a.rank(context)?, a.pivots(context)?, a.mul_vector(&[1])?),
        (2, vec![0, 1], vec![5])
    );
    prints(a.echelon(context)?, "101\n011");
    prints(a.kernel(context)?, "111");
    assert_eq!((a.solve(&[3], context)?, a.solve_many(&b, context)?), (Some(vec![2]), None));
    assert_eq!(a.clone().into_echelon(Form::Echelon, context)?.1, [0, 1]);
    let (reduced, _) = a.clone().into_echelon_with_progress(Form::Reduced, context, |_: f64| ())?;
    a.write_words(&mut words, 2)?;
    assert_eq!(linear::eliminate(&mut words, [3, 3, 2], Form::Reduced, context, |_| ())?, [0, 1]);
    assert_eq!(words, [5, 0, 6, 0, 0]);

    let (mut basis, mut row) = (Basis::new(3)?, [1]);
    assert!(basis.insert(&[3])? && basis.extend(a, context)? == 1 && !basis.is_full());
    basis.reduce(&mut row)?;
    assert_eq!((basis.columns(), basis.rank(), row, basis.to_matrix()?), (3, 2, [4], reduced));
    assert!(basis.pivots().eq([0, 1]));

    let (p, q) = (read("a*b + c + 1"), read("a*c + b"));
    let Macaulay { matrix, columns, .. } = Polynomial::macaulay(&[&p, &q], 3, context)?;
    assert_eq!((matrix.rows(), columns.count()), (8, 8));
    prints(columns.monomial(0)?, "a*b*c");
    prints(columns.polynomial(matrix.row(0)?, context)?, "a*b + c + 1");
    prints(&Polynomial::interreduce(&[&p, &read("a*b + a")], context)?[1], "a + c + 1");
    Ok(())
}

fn chosen_variables(context: &Context) -> Result<()> {
    let (mut words, mut values, mut rows) = ([0b1110], [2u8, 0, 3, 1], [1u32, 2, 4, 8]);
    context.transform_among(&mut words, 2, &[0])?;
    context.transform_values(&mut values, 1)?;
    context.transform_values_among(&mut rows, 1, &[1])?;
    assert_eq!((words, values, rows), ([0b0110], [2, 2, 1, 0], [1, 2, 5, 10]));
    let p = read("k*u*v + k*u + v");
    assert_eq!(p.degree_among(&["u", "v"], context)?, Some(2));
    prints(p.graded_part_among(1, &["u", "v"], context)?, "k*u + v");
    prints(p.mul_within(&read("u"), 2.., Some(&["u", "v"]), context)?, "k*u*v + u*v");
    assert!(p.coefficients(&["u", "v"], context)?.contains(&(read("u*v"), read("k"))));
    let mut options = TableOptions::default();
    (options.base, options.dont_care) = (None, Some(true));
    text::read_tables_with_options(&b".i 1\n.o 1\n1 -\n.e\n"[..], &options, context).map(drop)
}

fn systems(context: &Context) -> Result<()> {
    shareable::<(Options, Search, Method, Phase)>();
    assert!(Search::NAMES.contains(&"crossbred") && "exhaustive".parse() == Ok(Search::Exhaustive));
    assert_eq!((Options::default().search, Options::default().memory), (Search::Auto, 2 << 30));
    let ring = Ring::indexed(30);
    let lines = include_str!("../../data/system.txt").lines();
    let all = lines.map(|line| read(line).in_ring(&ring, context)).collect::<Result<Vec<_>>>()?;
    let mut options = Options::from(Search::Crossbred);
    options.memory = 256 << 10;
    let mut phases = Vec::new();
    let system = System::with_options(&Vec::from_iter(&all), options, context, |phase, _| {
        phases.push(phase)
    })?;
    assert!(matches!(
        system.method(),
        Method::Crossbred { degree: 3, linear: 1.., fixed: 1.., .. }
    ));
    assert!(
        phases.contains(&Phase::Crossbred)
            && !phases.contains(&Phase::Linearisation(2))
            && !system.is_linearised()
    );
    let mut zeros = system.zeros(context);
    zeros.set_context(context);
    let first = String::from_iter(
        zeros.next().unwrap()?.into_iter().map(|bit| if bit { '1' } else { '0' }),
    );
    assert!(include_str!("../../data/zeros.txt").starts_with(&first));
    assert!(Clauses::new(&[&read("a + b + 1")], true, context)?.to_string().contains("p cnf 2 "));
    Ok(())
}

fn main() -> Result<()> {
    if std::env::var_os("OMPI_COMM_WORLD_RANK").is_some() {
        return ranks::check();
    }
    let context = Context::new()?.with_method(multanf::Method::Hot);
    matrices(&context)?;
    chosen_variables(&context)?;
    systems(&Context::new()?)?;
    ranks::start();
    Ok(())
}
