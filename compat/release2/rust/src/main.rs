//! Written against release 2. Never edit this to make it pass.

use multanf::analysis::{self, Autocorrelation, Sbox, SboxSearch, SboxWord};
use multanf::solve::{self, Count, Event, System, Zeros};
use multanf::stream::Stream;
use multanf::text::{self, Dialect, Note, Options, SboxOptions, Survey, Tables, Variables};
use multanf::{
    Anf, BoundedAnf, BoundedTable, CoefficientMatrix, Context, DenseAnf, Error, GradedOrder,
    Method, Plan, Polynomial, Result, Ring, SparseAnf, TruthTable,
};
use multanf_circuits::{BuildOptions, Circuit, Modulus, Multipliers, Step};
use std::collections::HashSet;
use std::io::Cursor;
use std::ops::ControlFlow;
use std::sync::Arc;

const PRESENT: [u8; 16] = [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2];

fn shareable<T: Clone + Send + Sync + std::fmt::Debug + std::panic::UnwindSafe + 'static>() {}

fn sendable<T: Send + Sync + 'static>() {}

fn read(text: &str) -> Polynomial {
    text.parse().unwrap()
}

#[track_caller]
fn prints(found: impl ToString, expected: &str) {
    assert_eq!(found.to_string(), expected);
}

fn settings(context: &Context) -> Result<()> {
    shareable::<(Polynomial, Ring, BoundedAnf, BoundedTable, GradedOrder, CoefficientMatrix)>();
    shareable::<(Count, Note, Tables, Autocorrelation)>();
    sendable::<(Context, System, Zeros)>();
    let plan = Plan::with_degree([1000, 1000], 64, 4, context);
    assert!(plan.method == Method::Bounded && plan.bounded_cost < plan.sparse_cost);
    assert_eq!("bounded".parse(), Ok(Method::Bounded));
    let stopped = context.clone().with_cancellation(|| true);
    assert_eq!(stopped.check_cancelled(), Err(Error::Cancelled));
    let (mut a, mut out) = ([3], [0]);
    context.mul(&mut out, &a, &[6])?;
    context.mul_assign(&mut a, &[6])?;
    assert_eq!((out, a), ([12], [12]));
    Ok(())
}

fn rings(context: &Context) -> Result<()> {
    let ring: Ring = "k0, k1, v0, v1".parse()?;
    let names = Arc::new(Variables::new(ring.names())?);
    assert!(Ring::new(&names, 4)? == ring && names.count() == Some(4));
    assert_eq!((ring.vars(), ring.index("v0"), Ring::indexed(3).names().len()), (4, Some(2), 3));
    let p = ring.variable(0)? * ring.variable(2)?;
    assert!(p.has_ring() && p.ring() == ring && p.variables().name(3) == "v1");
    assert_eq!((p.vars(), p.support(), p.terms(), p.degree()), (4, vec![0, 2], 1, Some(2)));
    assert_eq!(p, ring.polynomial("x0*x2".parse::<SparseAnf>()?)?);
    assert_eq!(p, Polynomial::new("x0*x2".parse::<DenseAnf>()?, &names)?);
    assert!(read("v0*k0").in_ring(&ring, context)?.try_eq(&p, context)?);
    assert_eq!(HashSet::from([p.try_clone()?, read("v0*k0")]).len(), 1);
    assert!(p.stored_bytes() > 0 && !p.is_zero() && p.evaluate(|variable| variable % 2 == 0));
    prints(p.to_sparse(context)?, "x0*x2");
    prints(p.to_bounded(4)?, "x0*x2");
    prints(p.clone().into_dense(4)?, "x0*x2");
    prints(p.compact(context)?.into_anf(context)?, "x0*x2");
    Ok(())
}

fn arithmetic(context: &Context) -> Result<()> {
    let (p, q) = (read("key*iv + 1"), read("key + 1"));
    prints(&p * &q, "key + 1");
    prints(p.try_mul(&q, context)?.try_to_string(context)?, "key + 1");
    prints(p.mul_truncated(&q, 0, context)?, "1");
    prints(p.multiplier(None, context)?(q.clone())?, "key + 1");
    prints(Polynomial::product(vec![p.clone(), q.clone()], Some(1), context)?, "key + 1");
    let mut sum = p.try_add(&q, context)?;
    sum.try_add_assign(&q, context)?;
    assert!(sum == p && [&p, &q].into_iter().sum::<Polynomial>() == &p ^ &q);
    assert!(&p | &q == p.try_or(&q, context)? && !(&p & &q) == read("key"));
    let sparse: SparseAnf = "x0 + 1".parse()?;
    prints(sparse.mul_truncated(&"x1 + 1".parse()?, 1, context)?, "x0 + x1 + 1");
    prints(Anf::from(sparse).mul_truncated(&"x1".parse()?, 1, context)?, "x1");
    Ok(())
}

fn parts(context: &Context) -> Result<()> {
    let p = read("k*u*v + u*v + u + 1");
    assert_eq!(p.monomials(context)?.len(), 4);
    assert!(p.contains(&read("u*v")) && p.constant_term() && p.degree_in("k") == 1);
    assert_eq!(p.leading_monomial(), Some(p.graded_part(3)?));
    prints(p.quotient(&read("u*v"), context)?, "k + 1");
    prints(p.derivative(&["u", "v"], context)?, "k + 1");
    prints(p.substitute(&[("k", &read("v"))], context)?, "u + 1");
    prints(read("x0*x1").compose(&[&read("a + 1"), &read("b")], context)?, "a*b + b");
    let mut values = [0];
    read("x0*x1").evaluate_many(&[&[0b1010], &[0b1100]], &mut values, context)?;
    let (table, used) = read("x3*x9").support_table(context)?;
    assert_eq!((values, table.words(), used), ([8], &[8][..], vec![3, 9]));
    let CoefficientMatrix { columns, rows, .. } =
        Polynomial::coefficient_matrix(&[&read("a*b + 1"), &read("a + 1")], context)?;
    assert_eq!((columns, rows), (read("a*b + a + 1"), vec![vec![0b101], vec![0b110]]));
    Ok(())
}

fn bounded(context: &Context) -> Result<()> {
    let f = "x0*x99 + x1 + 1".parse::<SparseAnf>()?.to_bounded(100)?;
    let g = BoundedAnf::from_monomials(100, 1, [[1], [2]])?;
    let product = f.try_mul(&g, context)?;
    prints(product.to_sparse(context)?, "x0*x1*x99 + x0*x2*x99 + x1*x2 + x2");
    assert_eq!((product.vars(), product.max_degree(), product.degree()), (100, 3, Some(3)));
    assert_eq!((product.terms(), product.variables()), (4, vec![0, 1, 2, 99]));
    assert!(product.contains(&[1, 2]) && product.stored_bytes() > 0 && product == &f * &g);
    assert_eq!(product.monomials().next(), Some(vec![0, 1, 99]));
    assert_eq!(f.mul_truncated(&g, 2, context)?, product.truncated(2)?);
    prints(f.mul_monomial(&[1], context)?, "x0*x1*x99");
    prints(f.assign(99, true)?.try_add(&f.derivative(99)?)?, "x1 + 1");
    let table: BoundedTable = g.to_table(3, context)?;
    assert!(table.value(&[1])? && (table.vars(), table.max_weight()) == (100, 3));
    assert_eq!(f.mul_table(&table, context)?, product);
    assert_eq!(BoundedTable::from_packed(100, 3, &table.to_packed()?)?.to_anf(context)?, g);
    let mut zero = BoundedAnf::from_packed(100, 1, &g.to_packed()?)?;
    zero.try_add_assign(&g.try_clone()?)?;
    assert!(zero.is_zero() && zero == BoundedAnf::zero(100, 1)? && g.evaluate(|v| v == 2));
    assert_eq!(g.with_vars(3)?, g.to_dense(3)?.to_bounded()?);
    prints(Polynomial::from(g), "x1 + x2");
    let order = GradedOrder::new(100, 2)?;
    assert_eq!((order.count(), order.words(), order.rank(&[1, 2])?), (5051, 79, 200));
    assert_eq!(order.monomial(200), Some(vec![1, 2]));
    assert!(matches!(order.rank(&[0, 1, 2]), Err(Error::DegreeOutOfRange { degree: 3, most: 2 })));
    assert!(matches!(BoundedAnf::zero(9000, 9), Err(Error::TooManyMonomials { vars: 9000, .. })));
    Ok(())
}

fn zeros(context: &Context) -> Result<()> {
    let system = System::new(&[&read("a*b + c"), &read("a + 1")], context)?;
    let zeros = system.zeros(context).collect::<Result<Vec<_>>>()?;
    assert_eq!(zeros, [[true, false, false], [true, true, true]]);
    assert!(system.ring().vars() == 3 && system.searched_vars() <= 3);
    let Count { found, doublings, .. } = system.count_with_progress(context, |_: f64| ())?;
    assert!(found << doublings == 2 && system.estimate_seconds(context)? < 1e3);
    let mut stream = system.shard(0, 1)?.zeros(context);
    while let Some(event) = stream.poll()? {
        match event {
            Event::Zero(zero) => assert!(zero[0]),
            Event::Searched(share) => assert!(share <= 1.0),
            _ => {}
        }
    }
    prints(system.count(context)?, "2");
    assert_eq!(solve::weight(&read("x0*x1 + x2*x3"), context)?.to_u128(), Some(6));
    solve::table_blocks(&read("x0*x1"), context, |first, words| {
        assert_eq!((first, words), (0, &[8][..]));
        ControlFlow::Break(())
    })
}

fn streams(context: &Context) -> Result<()> {
    let [mut product, mut low, mut table, mut scratch] = [(); 4].map(|()| Cursor::new(Vec::new()));
    let mut stream = Stream::new(Stream::LEAST_MEMORY, context).with_progress(|_: f64| ());
    stream.mul(&mut [Cursor::new([3]), Cursor::new([6])], &mut product, &mut scratch)?;
    stream.mul_truncated(&mut [Cursor::new([3]), Cursor::new([6])], 1, &mut low, &mut scratch)?;
    stream.transform(&mut product, &mut table)?;
    assert_eq!([product, low, table].map(Cursor::into_inner), [[12], [4], [0x44]]);
    Ok(())
}

fn linearity<T: SboxWord>(table: &[T], context: &Context) -> Result<Option<u32>> {
    SboxSearch::new(4, 4, context)?.linearity(table, 8)
}

fn properties(context: &Context) -> Result<()> {
    let majority = TruthTable::from_fn(3, |x| x.count_ones() > 1)?;
    assert_eq!(analysis::walsh_spectrum_with(&majority, context)?, [0, 4, 4, 0, 4, 0, 0, -4]);
    assert_eq!(analysis::nonlinearity_with(&majority, context)?, 2);
    assert_eq!(analysis::correlation_immunity(&majority, context)?, 0);
    assert_eq!(analysis::resiliency(&majority, context)?, 0);
    let shifts = Autocorrelation::new(&majority, context)?;
    assert_eq!((shifts.absolute_indicator(), shifts.linear_structures()), (8, vec![7]));
    assert_eq!(shifts.values().to_vec(), shifts.into_values());

    let sbox = Sbox::new(&PRESENT, None)?.with_progress(&|_| ());
    assert!(sbox.is_permutation()? && (sbox.inputs(), sbox.outputs()) == (4, 4));
    assert_eq!(sbox.component(1)?.weight(), 8);
    assert_eq!((sbox.linearity(context)?, sbox.nonlinearity(context)?), (8, 4));
    assert_eq!(sbox.differential_uniformity(context)?, 4);
    assert_eq!(sbox.boomerang_uniformity(context)?, 16);
    assert_eq!(sbox.differential_branch_number(context)?, 3);
    assert_eq!(sbox.linear_branch_number(context)?, 2);
    for table in [Sbox::difference_table, Sbox::linear_table, Sbox::boomerang_table] {
        let entries: Vec<i32> = table(&sbox, context)?;
        assert_eq!((entries.len(), entries[0]), (256, 16));
    }
    let mut search = SboxSearch::new(4, 4, context)?;
    assert_eq!(linearity(&PRESENT.map(u16::from), context)?, Some(8));
    assert_eq!(search.differential_uniformity(&PRESENT, 2)?, None);
    assert_eq!(search.boomerang_uniformity(&PRESENT, 16)?, Some(16));
    assert_eq!(search.differential_branch_number(&PRESENT)?, 3);
    assert_eq!(search.linear_branch_number(&PRESENT)?, 2);
    Ok(())
}

fn texts(context: &Context) -> Result<()> {
    let (mut options, mut notes) = (Options::default(), Vec::<Note>::new());
    text::parse_with_notes(b"x_1 + x1", &options, context, &mut notes)?;
    assert_eq!(notes[0], Note::new(1, 7, notes[0].message.clone()));
    prints(&notes[0], &format!("line {}, column {}: {}", 1, notes[0].column, notes[0].message));
    let survey = Survey::new(&b"b, a\na*b"[..], &options, context)?;
    assert!(survey.declares_variables() && survey.notes().is_empty());
    assert!(Survey::lookalikes(&[&survey]).is_none() && Dialect::NAMES.contains(&"mq"));
    let mq = "Galois Field : GF(2)\nNumber of variables (n) : 2\nNumber of polynomials (m) : 1\n\
        Seed : 0\nOrder : graded reverse lex order\n\n*********************\n0 1 0 1 0 1 ;\n";
    for (dialect, text, expected) in [
        (Dialect::Mq, mq, "x1*x2 + x1 + 1"),
        (Dialect::Magma, "R<a,b> := BooleanPolynomialRing(2); B := [a*b + 1];", "a*b + 1"),
        (Dialect::Wdsat, "p cnf 4 1\nx 3 .2 1 4 0\n", "x1*x4 + x3 + 1"),
        (Dialect::Msolve, "x,y\n2\nx*y + 1\n", "x*y + 1"),
        (Dialect::Indices, "66 67\n()\n", "x66*x67 + 1"),
    ] {
        options.dialect = Some(dialect);
        let (names, entries) = text::parse(text, &options, context)?;
        prints(names.display(&entries[0].polynomial), expected);
    }
    let Tables { tables, variables, labels, notes, .. } =
        text::read_tables_with_notes(&b"a,b,f\n0,0,0\n0,1,0\n1,0,0\n1,1,1\n"[..], None)?;
    assert_eq!((tables[0].words(), labels, notes), (&[8][..], vec!["f".to_owned()], vec![]));
    assert_eq!(variables, Some("a,b".parse()?));
    let sboxes = SboxOptions::default();
    let boxes = text::read_sboxes_with_notes(&b"[2, 0, 3, 1]"[..], &sboxes, &mut Vec::new())?;
    assert_eq!(boxes[0].table, [2, 0, 3, 1]);
    Ok(())
}

fn circuits(context: &Context) -> Result<()> {
    let modulus: Modulus = "x^2+x+1".parse()?;
    let field = Multipliers::new(BuildOptions::default()).build_modulo(&modulus)?;
    assert!(field.gates() <= 7 && field.summary().contains("gates"));
    let circuit = Circuit::read_with_notes(&b"C0 = A0 x B0"[..], context, &mut Vec::new())?;
    assert_eq!(circuit.gates(), 1);
    assert!(!matches!(Step::Extend, Step::MultiLevel { levels: 3, block: 1, .. }));
    Ok(())
}

fn main() -> Result<()> {
    let context = Context::new()?;
    let checks = [settings, rings, arithmetic, parts, bounded, zeros, streams, properties, texts];
    checks.iter().try_for_each(|check| check(&context))?;
    circuits(&context)
}
