//! Written against release 1. Never edit this to make it pass.

use multanf::text::{self, Base, Dialect, Options, SboxOptions, Survey, Variables};
use multanf::{
    Anf, Caches, Context, DenseAnf, Error, Kernel, Lanes, Limit, Limits, Method, Monomial, Plan,
    Result, SparseAnf, TruthTable, analysis, paper,
};
use multanf_circuits::{
    BuildOptions, Circuit, Format, Gate, Matrix, Modulus, Multipliers, Objective, Scheme, Verdict,
    XorProgram,
};
use std::collections::HashSet;

const PRODUCT: &str = "x0*x1 + x1";

fn shareable<T: Clone + Send + Sync + std::fmt::Debug + std::panic::UnwindSafe + 'static>() {}

fn shown(p: &impl text::Polynomial) -> String {
    Variables::default().display(p).to_string()
}

fn settings() -> Result<Context> {
    shareable::<(Anf, DenseAnf, SparseAnf, TruthTable, Error, Variables, Options, Plan, Circuit)>();
    let kernel: Kernel = "portable".parse()?;
    assert!(
        Kernel::NAMES.contains(&kernel.name()) && Kernel::available().any(|k| k == Kernel::best())
    );
    assert!(Kernel::selected().is_ok() && Caches::detect().l1 > 0);
    let mut limits = Limits::default();
    (limits.max_terms, limits.max_pairs, limits.max_vars, limits.max_depth) =
        (9000, 1 << 20, 99, 9);
    let context = Context::with_kernel(kernel)
        .with_threads(2)?
        .with_method("auto".parse()?)
        .with_limits(limits);
    assert_eq!(
        (context.kernel(), context.threads(), context.method(), *context.limits()),
        (kernel, 2, Method::Auto, limits)
    );
    let plan = Plan::new([1000, 1000], 16, &context);
    assert!(plan.method == Method::Dense && plan.dense_cost < plan.sparse_cost);
    assert_eq!(Plan::new([3, 3], 60, &context).method, Method::Sparse);
    Ok(context)
}

fn slices(context: &Context) -> Result<()> {
    let (mut a, mut b, mut out) = ([3], [6], [0]);
    context.mul_into(&mut out, &a, &b, &mut [0])?;
    context.mul_in_place(&mut a, &mut b)?;
    assert_eq!((out, a), ([12], [12]));
    context.transform(&mut a, 2)?;
    context.mul_table(&mut out, &a, 2)?;
    context.mul_monomial(&mut out, 2, 2)?;
    context.mul_batch(&mut out, &mut [1], 2)?;
    context.transform_batch(&mut out, 2)?;
    assert_eq!(out, [4]);
    assert_eq!(
        context.transform(&mut [0; 2], 6),
        Err(Error::LengthMismatch { expected: 1, found: 2 })
    );
    let mut bytes = [1, 0];
    paper::bytewise_transform(&mut bytes)?;
    paper::bitwise_transform(&mut out)?;
    assert_eq!((bytes, paper::quadratic_product(&[0, 1], &[1, 2])?), ([1, 1], vec![2, 3]));
    Ok(())
}

fn dense(context: &Context) -> Result<()> {
    let (p, q) = (DenseAnf::from_words(2, &[3])?, DenseAnf::from_monomials(2, [1, 2])?);
    let r = &p * &q;
    assert_eq!(
        (shown(&r), r.vars(), r.terms(), r.degree(), r.is_zero()),
        (PRODUCT.into(), 2, 2, Some(2), false)
    );
    assert_eq!(
        (r.words(), r.as_bytes(), Vec::from_iter(r.monomials()), r.evaluate(2)),
        (&[12][..], &[12][..], vec![2, 3], true)
    );
    let [mut a, mut b] = [p.try_clone()?, p.clone().with_vars(7)?];
    a.try_mul_assign(&q, context)?;
    b.mul_table(&q.to_table(context)?, context)?;
    b.mul_monomial(2)?;
    b.try_add_assign(&DenseAnf::zero(3)?)?;
    let others = [
        p.try_mul(&q, context)?,
        p.clone().into_mul(q.clone(), context)?,
        DenseAnf::product([&p, &q], context)?,
        DenseAnf::sum_of_products([(&p, &q)], context)?,
    ];
    assert_eq!(
        HashSet::<DenseAnf>::from_iter(others.into_iter().chain([a, b, r.clone()])).len(),
        1
    );
    assert_eq!(
        p.try_add(&DenseAnf::one(0)?)?,
        DenseAnf::from_bitsliced(2, context, |x| x[0] & Lanes::splat(true))?
    );
    let mut table = TruthTable::zero(2)?;
    table.add_product(&p, &q, context)?;
    assert_eq!(
        (table.weight(), table.degree(context)?, table.evaluate(2), table.to_anf(context)?),
        (1, Some(2), true, r)
    );
    assert_eq!(table.try_mul(&table.extended(4)?)?, TruthTable::from_fn(2, |x| x == 2)?);
    assert_eq!(format!("{table} {table:#x} {table:b}"), "4 0x4 0100");

    let [a, b, c] = [
        &include_bytes!("../../data/a.bits")[..],
        include_bytes!("../../data/b.bits"),
        include_bytes!("../../data/product.bits"),
    ]
    .map(|bytes| DenseAnf::read_bits(bytes, bytes.len() as u64).unwrap());
    assert_eq!((c.vars(), a * b), (10, c));
    Ok(())
}

fn sparse(context: &Context) -> Result<()> {
    let (p, q) =
        (SparseAnf::variable(0) + SparseAnf::one(), SparseAnf::from_monomials([[0], [1]])?);
    let r = p.try_mul(&q, context)?.try_add(&SparseAnf::zero())?;
    let terms: Vec<Monomial> = r.monomials().collect();
    assert_eq!(
        (terms.len(), r.terms(), r.variables(), r.vars(), r.degree()),
        (2, 2usize, vec![0, 1], 2, Some(2))
    );
    assert_eq!(
        (SparseAnf::product([&p, &q], context)?, r.to_dense(2)?.to_sparse(context)?),
        (r.clone(), PRODUCT.parse()?)
    );
    assert_eq!(r.assign(&[(0, false)])?, r.substitute(&[(0, &SparseAnf::default())], context)?);
    assert!(r.rename(|v| v + 1)?.evaluate(|v| v == 2));
    let any = Anf::from(p).into_mul(Anf::from(q.to_dense(2)?), context)?.compact(context)?;
    match any.try_clone()? {
        Anf::Dense(p) => assert_eq!(shown(&p), PRODUCT),
        Anf::Sparse(p) => assert_eq!(shown(&p), PRODUCT),
    }
    assert_eq!((any.terms(), any.variables(), &*any.to_sparse(context)?), (2u64, vec![0, 1], &r));
    assert!(any.try_add(&any.try_mul(&any, context)?, context)?.is_zero());
    Ok(())
}

fn texts(context: &Context) -> Result<()> {
    let mut options = Options::default();
    (options.dialect, options.variables) = (Some(Dialect::Paper), Some("b, a".parse()?));
    (options.expression, options.anf_file) = (false, false);
    let (variables, entries) = text::parse("\ny = ab + 1", &options, context)?;
    assert_eq!((entries[0].label.as_deref(), entries[0].line), (Some("y"), 2));
    assert_eq!(variables.display(&entries[0].polynomial).to_string(), "b*a + 1");
    assert_eq!(
        (variables.index("a"), &*variables.name(0), &variables),
        (Some(1), "b", &Variables::new(["b", "a"])?)
    );
    let system = &b"p, q\np\n\nq"[..];
    let survey = Survey::new(system, &Options::default(), context)?;
    let variables = Survey::variables(&[&survey], 0);
    assert_eq!(
        (survey.skipped_blank_line(), &variables),
        (Some(3), &Variables::infer(survey.names()))
    );
    let reader: text::Reader<&[u8]> = survey.read(system, &variables, context)?;
    assert_eq!(reader.collect::<Result<Vec<text::Entry>>>()?.len(), 2);
    assert!(matches!("x0 +".parse::<Anf>(), Err(Error::Syntax { line: 1, column: 5, message: _ })));
    let deep = text::parse("((((((((((a))))))))))", &Options::default(), context);
    assert_eq!(deep, Err(Error::Limit { limit: Limit::Depth, most: 9 }));
    assert_eq!(text::decode(&b"a\r\nb"[..])?, "a\nb\n");

    let table = text::read_tables(&b"11101000"[..], Some(Base::Binary))?.remove(0);
    assert_eq!((analysis::nonlinearity(&table)?, analysis::walsh_spectrum(&table)?[1]), (2, 4));
    let found = analysis::algebraic_immunity_with_progress(&table, context, |progress| {
        assert!(progress.done <= 1.0)
    })?;
    assert_eq!(
        (found.degree, found.of_complement, &found),
        (2, false, &analysis::algebraic_immunity(&table, context)?)
    );
    assert_eq!(analysis::annihilators(&table, 2, context)?.len(), 3);
    let mut options = SboxOptions::default();
    (options.base, options.digits, options.split_rows) = (None, Some(1), None);
    let sbox = text::read_sboxes(&b"C56B90AD3EF84712"[..], &options)?.remove(0);
    let degrees = analysis::sbox_degrees(
        &sbox.table,
        &mut vec![0; analysis::sbox_scratch_words(&sbox.table)],
        context,
    )?;
    assert_eq!(
        (sbox.name, degrees.max_degree, degrees.min_degree, degrees.rank),
        (None, Some(3), Some(2), 4)
    );
    assert_eq!(
        shown(&analysis::sbox_coordinates(&sbox.table, None, context)?[0]),
        "x0 + x1*x2 + x2 + x3"
    );
    Ok(())
}

fn circuits(context: &Context) -> Result<()> {
    let mut options = BuildOptions::default();
    (options.objective, options.no_interpolation) = (Objective::Gates, true);
    let built = Multipliers::new(options).build(3)?;
    for format in [Format::Infix, Format::Nist, Format::Bristol] {
        let read =
            Circuit::read(built.display(format).to_string().as_bytes(), context)?.simplified();
        assert!(matches!(
            read.verify(None, context)?,
            Verdict::Proved { terms: 3, high_first: false, .. }
        ));
        assert!(read.gates() <= 13 && read.ands() <= 9 && read.depth() > 0);
    }
    let and =
        Circuit::new(vec!["a".into(), "b".into()], vec![Gate::And(0, 1)], vec![("c".into(), 2)])?;
    assert_eq!(
        (and.evaluate(&[true, true])?, shown(&and.anf(context)?[0])),
        (vec![true], "x0*x1".into())
    );
    assert_eq!((and.inputs().len(), and.steps().len(), and.outputs().len()), (2, 1, 1));
    let matrix = Matrix::read(&b"110\n111"[..])?;
    assert_eq!(XorProgram::search(&matrix, 1, 2)?.to_circuit().gates(), 2);
    assert_eq!((Scheme::published(2)?.top().rows(), "0x11b".parse::<Modulus>()?.degree()), (3, 8));
    Ok(())
}

fn main() -> Result<()> {
    let context = settings()?;
    [slices, dense, sparse, texts, circuits].iter().try_for_each(|check| check(&context))
}
