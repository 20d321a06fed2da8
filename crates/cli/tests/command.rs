//! The command, run as users run it.

mod common;

use common::Folder;
use serde_json::{Value, json};
use std::fs;
use std::io::Read;
use std::process::Stdio;

#[test]
fn products_and_transforms() {
    let folder = Folder::with(&[
        ("p.bits", &[202, 233]),
        ("q.bits", &[244, 9]),
        ("many", b"b, a\na + 1\nb\n"),
        ("t.truth", b"1000\n0110\n"),
    ]);
    for (line, expected) in [
        ("multanf mul 'x0 + 1' 'x0 + x1'", "x0*x1 + x1"),
        (
            "multanf mul x1000000 x7 'x7 + x8' --method dense --kernel multanf8",
            "x7*x8*x1000000 + x7*x1000000",
        ),
        ("multanf mul p.bits q.bits -o r.bits && od -An -tu1 r.bits", " 192  31"),
        ("multanf mul p.bits '(x0 + 1)*x1*x2*y'", "x0*x1*x2*y + x1*x2*y"),
        ("multanf mul 'x9000 + x7' 'x7 + x8' --method bounded", "x7*x8 + x7*x9000 + x7 + x8*x9000"),
        (
            "for m in auto sparse dense bounded; do multanf mul 'a + 1' 'b*c + a + b' 'c + 1' --max-degree 2 --method $m; done | uniq -c",
            "      4 a*b + b*c + b",
        ),
        ("multanf mul p.bits q.bits --max-degree 2 -o r.bits && od -An -tu1 r.bits", "  64  23"),
        ("multanf mul $(printf 'x%d+1 ' {1..60}) --max-degree 1 | wc -w", "121"),
        // The product of the first three has far more than 50 terms, but is never listed.
        (
            "s=$(printf 'x%d+' {1..40})0; multanf mul ${s/x1+} ${s/x2+} $s $s+1 --max-terms 50 --method bounded",
            "0",
        ),
        ("multanf mul a many", "0\nb*a"),
        (
            "printf 'x0*x1*x2*x3\\nx0*x1*x2*x3*x4\\n0' | multanf mul p.bits -",
            "x0*x1*x2*x3\nx0*x1*x2*x3*x4\n0",
        ),
        ("echo '(a + b)*b' | multanf expand - --vars b,a", "b*a + b"),
        (
            "multanf expand many --to bosphorus | tee x.anf && multanf expand x.anf",
            "c x0 is b\nc x1 is a\nx1 + 1\nx0\nx1 + 1\nx0",
        ),
        ("multanf expand 's[1,2]*y(0)' --to sage", "s_1_2*y_0"),
        ("multanf anf e295", "x0*x1*x3 + x0 + x1*x2 + x3 + 1"),
        ("multanf anf t.truth --vars p,q", "p*q\np + q"),
        (
            "multanf table x1 --vars 4; multanf table x0; multanf table 'a*b' --to list",
            "cccc\n0b10\n[0, 0, 0, 1]",
        ),
        ("multanf table 'x0*x1' -o t.bits && multanf anf t.bits", "x0*x1"),
        ("multanf table many -o m.truth && cat m.truth", "0011\n1010"),
        (
            "multanf mul x0 x1 -o p.json && cat p.json",
            r#"{"polynomial":"x0*x1","terms":1,"degree":2}"#,
        ),
    ] {
        assert_eq!(folder.ok(line), expected, "{line}");
    }
    assert!(folder.ok("multanf completions bash").contains("--max-terms"));
}

#[test]
fn bad_input_is_one_line_and_status_1() {
    let folder = Folder::with(&[
        ("odd.bits", &[0; 3]),
        ("p.bits", &[255; 2]),
        ("two", b"x0\nx1\n"),
        ("bad", b"x0\nx1 + * x2\n"),
    ]);
    for (line, cause) in [
        ("multanf mul odd.bits x0", "power of two"),
        ("multanf mul missing.txt x0", "cannot read missing.txt"),
        ("multanf mul x0 bad", "bad: line 2, column 6"),
        ("multanf mul two two", "both hold many"),
        ("multanf mul - - </dev/null", "only one"),
        ("multanf mul x0 x1 --kernel sse9", "unknown kernel"),
        ("MULTANF_KERNEL=sse9 multanf cpu", "MULTANF_KERNEL"),
        ("multanf table x99", "beyond memory"),
        ("multanf expand $(printf '(x%d+1)*' {1..59})'(x60+1)'", "--max-terms"),
        ("multanf mul $(printf 'x%d+1 ' {1..60})", "--max-terms"),
        (
            "multanf mul $(printf 'x%d*' {1..40})x0 $(printf 'x%d+' {1..300})1 --method bounded",
            "301 variables up to degree 41 need",
        ),
        ("multanf expand p.bits --max-terms 9", "--max-terms"),
        ("multanf expand '((x0))' --max-depth 1", "--max-depth"),
        ("multanf expand a+b --max-vars 1", "--max-vars"),
        ("multanf mul a+b a+c --max-pairs 3 --method sparse", "--max-pairs"),
        ("multanf expand a+b --vars a", "not among"),
        ("multanf anf 1000", "--base"),
        ("multanf anf e2 --vars a,b", "the table has 3"),
        ("multanf expand x0 -o x.svg", "does not write"),
        ("multanf expand x0 -o no/such/file", "no/such does not exist"),
        ("multanf bench --vars 5", "from 6"),
        ("multanf circuit build 0", "1 to 1024"),
    ] {
        folder.fails(line, cause);
    }
    assert_eq!(folder.names(), ["bad", "odd.bits", "p.bits", "two"]);
    assert_eq!(folder.run("multanf mul x0").status.code(), Some(2));
}

#[test]
fn degrees_among_some_variables() {
    let folder = Folder::with(&[("two", b"k*u + v\nu*v + k\n")]);
    for (arguments, expected) in [
        ("mul 'k*u + v + 1' 'k*v + k' --min-degree 2 --among u,v", "k*u*v"),
        ("mul 'k*u + v + 1' 'k*v + k' --max-degree 0 --among u,v", "k"),
        ("mul 'a + 1' 'b + 1' 'c + 1' --min-degree 2 --max-degree 2", "a*b + a*c + b*c"),
        ("mul two 'v + k' k --min-degree 1 --among u", "k*u*v + k*u\n0"),
        ("expand two --min-degree 1 --max-degree 1 --among u,v", "k*u + v\n0"),
        ("coefficients two --among u,v", "u: k\nv: 1\n\nu*v: 1\n1: k"),
        (
            "coefficients 'k*u' --among u --json",
            r#"{"index":0,"monomial":"u","polynomial":"k","terms":1,"degree":1}"#,
        ),
    ] {
        assert_eq!(folder.ok(&format!("multanf {arguments}")), expected, "{arguments}");
    }
    folder.fails("multanf mul a b --among c", "c is not among the variables");
}

#[test]
fn substitute_and_derive() {
    let folder = Folder::with(&[("two", b"a*b + c\nb + 1\n"), ("value", b"c + d\n")]);
    for (line, expected) in [
        ("multanf substitute two a=b b=a", "a*b + c\na + 1"),
        ("multanf substitute two b=value c=1", "a*c + a*d + 1\nc + d + 1"),
        ("multanf substitute 's[1,2]*x(3)' 's[1,2] = y + 1' x3=1", "y + 1"),
        (
            "multanf anf e295 -o p.bits && multanf substitute p.bits x0=1 x3=key",
            "x1*x2 + x1*key + key",
        ),
        ("multanf derive two b", "a\n1"),
        ("multanf derive p.bits 'x0*x1' -o q.bits && multanf expand q.bits", "x3"),
        ("multanf derive 'k0*v0*v1*v2 + v0*v1*v2 + v1' v0-v1 v2", "k0 + 1"),
        ("multanf derive two e 2>&1 | grep -c 'no variable e'", "1"),
        ("multanf substitute 'x0*x1' x2=1 2>&1 | grep -c 'no variable x2'", "1"),
    ] {
        assert_eq!(folder.ok(line), expected, "{line}");
    }
    for (line, cause) in [
        ("multanf substitute two a", "NAME=VALUE"),
        ("multanf substitute two a=1,b=0", "argument of its own"),
        ("multanf substitute two a=1 a=0", "twice"),
        ("multanf substitute two 'a*b=1'", "not a variable's name"),
        ("multanf substitute value c=two", "one polynomial"),
        ("multanf derive two 3", "not a variable's name"),
        ("multanf derive two a+b", "a+b"),
        ("multanf derive two a b,a", "twice"),
    ] {
        folder.fails(line, cause);
    }
}

#[test]
fn solve() {
    let pairs = |count: usize| {
        Vec::from_iter((0..count).map(|i| format!("x{}*x{}", 2 * i, 2 * i + 1))).join(" + ")
    };
    let (long, wide) = (pairs(32), pairs(33));
    let folder = Folder::with(&[
        ("two", b"c, b, a\na*b + c\na + 1\n"),
        ("long", long.as_bytes()),
        ("wide", wide.as_bytes()),
    ]);
    for (line, expected) in [
        ("multanf solve two", "001\n111"),
        ("multanf solve two --vars a,b,c,d --limit 3", "1000\n1110\n1001"),
        ("multanf solve two --json --limit 1", r#"{"solution":"001"}"#),
        ("multanf solve two --shard 0/2 && multanf solve two --shard 1/2 -q", "001\n111"),
        (
            "multanf solve 'x0*x130 + 1' --count --json",
            r#"{"solutions":680564733841876926926749214863536422912}"#,
        ),
        ("multanf anf e295 -o p.bits && multanf solve p.bits --count", "8"),
        ("multanf solve 'x0, x0 + 1' 2>&1 | grep -c 'no zeros'", "1"),
        ("multanf solve 'x0, x0 + 1' --count", "0"),
        ("multanf solve 'a*b + c*d' --count --search crossbred --memory 1M", "10"),
        (
            "multanf expand 'x0, 1' --vars 2 --to dimacs | tail -4",
            "p cnf 2 2\nc ind 1 2 0\n-1 0\n0",
        ),
        (
            "multanf solve long --limit 1 --shard 0/1 2>&1 | grep -c 'will take about.*--search sat'",
            "1",
        ),
    ] {
        assert_eq!(folder.ok(line), expected, "{line}");
    }
    let report =
        &folder.json(&format!("multanf analyze '{} + x28' --vars 40 --json", pairs(14)))[0];
    assert_eq!((&report["weight"], &report["nonlinearity"]), (&json!(1u64 << 39), &json!(null)));
    folder.fails("multanf solve wide --search exhaustive", "66 variables are left");
    folder.fails("multanf solve 'a*b*c + d*e' --search crossbred", "has degree 3");
    folder.fails("multanf expand two --to dimacs --json", "no JSON form");
    for line in ["multanf solve two --shard 2/2", "multanf solve two --count --limit 1"] {
        assert_eq!(folder.run(line).status.code(), Some(2));
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::with(&[]);
    let mut child = folder
        .shell("multanf table x24 --json")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 1]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn analysis() {
    let folder = Folder::with(&[("list", b"\"q\\<b>\x1b,0001030607040502\n")]);
    let pick = |line: &str, keys: &[&str]| {
        Value::from_iter(keys.iter().map(|key| folder.json(line)[0][key].clone()))
    };
    let keys = ["vars", "weight", "terms", "degree", "nonlinearity", "algebraic_immunity"];
    assert_eq!(pick("multanf analyze 0 --json", &keys), json!([0, 0, 0, null, 0, 0]));
    assert_eq!(pick("multanf analyze x0 --json", &keys), json!([1, 1, 1, 1, 0, 1]));
    assert_eq!(pick("multanf analyze --table e8 --json", &keys), json!([3, 4, 3, 2, 2, 2]));
    assert_eq!(
        pick("multanf analyze 'x3*x40' --json", &keys),
        json!([41, 1u64 << 39, 1, 2, 1u64 << 39, 1])
    );
    let long = "multanf analyze $(printf 'x%d+' {0..17})1 --json";
    assert!(
        folder.json(long)[0]["skipped"]["algebraic_immunity"].as_str().unwrap().contains("--force")
    );
    assert_eq!(
        pick(&format!("{long} --force"), &["algebraic_immunity", "skipped"]),
        json!([1, {}])
    );
    assert_eq!(
        pick("multanf analyze 'k9 + k2' --json", &["annihilator", "annihilates"]),
        json!(["k2 + k9 + 1", "f"])
    );
    let keys = ["name", "max_degree", "min_degree", "coordinates"];
    assert_eq!(
        pick("multanf sbox list --json", &keys),
        json!(["q\\<b>\u{1b}", 2, 2, ["x0 + x1*x2 + x1 + x2", "x0*x2 + x1 + x2", "x0*x1 + x2"]])
    );
    assert_eq!(
        pick("multanf sbox '[0, 1, 1, 1]' --outputs 2 --json", &["rank", "coordinates"]),
        json!([1, ["x0*x1 + x0 + x1", "0"]])
    );
}

#[test]
fn table_1_has_one_line_for_each_size() {
    let (folder, bench) = (Folder::with(&[]), "multanf bench --table1 --seconds 0.002");
    let text = folder.ok(&format!("{bench} --vars 6-8,17"));
    let lines = Vec::from_iter(text.lines().skip_while(|line| !line.starts_with(" n ")).skip(1));
    let published = |line: &str| Vec::from_iter(line.split_whitespace().take(4)).join(" ");
    assert_eq!((lines.len(), published(lines[3])), (4, "17 1014412 321682 212650".into()));
    assert!(
        text.lines().all(|line| line.chars().count() <= 120) && text.contains(" GHz"),
        "{text}"
    );
    let row = &folder.json(&format!("{bench} --vars 6 --json --kernel portable"))[0];
    let number = |key: &str| row[key].as_f64().unwrap();
    assert_eq!((number("paper_multanf64"), &row["kernel"]), (92.73, &json!("portable")));
    let ratio = number("multanf64") / number("best");
    assert!(
        (number("vs_baseline") - ratio).abs() <= 0.01 + ratio / 20.0 && number("batch") >= 64.0
    );
    let csv = folder.ok(&format!("{bench} --vars 7 --csv | cut -d, -f1,2,4"));
    assert_eq!(csv, "vars,paper_multanf8,paper_multanf64\n7,1138.23,199.38");
    // The options that it ignores are not listed, but a script may still give them.
    assert!(!folder.ok("multanf bench --help").contains("--max-terms"));
    assert!(folder.ok("multanf mul --help").contains("--max-terms"));
    folder.ok(&format!("{bench} --vars 6 --threads 2 --max-terms 5 --method dense"));
}

#[test]
fn bench_and_cpu() {
    let folder = Folder::with(&[]);
    let cpu = &folder.json("multanf cpu --json")[0];
    assert_eq!(cpu["available"].as_array().unwrap().last(), Some(&cpu["kernel"]));
    let rows = folder.json("multanf bench --vars 6,13 --seconds 0.002 --json --plot p.svg");
    assert_eq!(rows.len(), 2 * cpu["available"].as_array().unwrap().len());
    assert_eq!(
        [&rows[2]["kernel"], &rows[2]["vs_baseline"], &rows[2]["paper_cycles"]],
        [&json!("multanf64"), &json!(1.0), &json!(92.73)]
    );
    assert!(
        rows.iter().all(|row| row["min"].as_f64() <= row["cycles"].as_f64()
            && row["iterations"].as_u64() > Some(0))
    );
    for row in &rows {
        let ordered = ["min", "lower_quartile", "median", "upper_quartile"]
            .map(|key| row[key].as_f64().unwrap());
        assert!(
            ordered.is_sorted() && row["disturbed"].is_boolean() && row["stream"].is_number(),
            "{row}"
        );
        let source = row["core_cycles_source"].as_str();
        assert!(
            matches!(source, Some("counted" | "estimated")) && row.get("core_cycles").is_some(),
            "{row}"
        );
    }
    let old_columns = "vars,kernel,cycles,min,deviation,iterations,unit,baseline,vs_baseline,paper_cycles,vs_paper,";
    assert!(folder.ok("multanf bench --vars 6 --seconds 0.001 --csv").starts_with(old_columns));
    for flag in ["", "--transform"] {
        let table = folder.ok(&format!("multanf bench --vars 7 --seconds 0.001 {flag}"));
        assert!(table.contains("\n 7  stream ") && table.contains("core cycles\n"), "{table}");
    }
    let plot = folder.ok("cat p.svg");
    assert!(plot.ends_with("</svg>") && plot.contains("pinned core"));
    assert_eq!(rows[0]["pinned"], rows[0]["core"].is_number());
    if let Some(core) = rows[0]["core"].as_u64() {
        let text = folder.ok(&format!("multanf bench --vars 6 --seconds 0.001 --core {core}"));
        assert!(text.contains(&format!("(number {core})")), "{text}");
    }
    folder.fails("multanf bench --core 99999", "may run on the cores");
    let csv = folder.ok("multanf bench --transform --vars 8 --seconds 0.002 --kernel portable --csv | cut -d, -f1,2");
    assert_eq!(csv, "vars,kernel\n8,bytewise\n8,bitwise\n8,portable");
}

#[test]
fn circuits() {
    let folder = Folder::with(&[]);
    for name in ["c.slp", "c.nist", "c.bristol"] {
        let report = &folder.json(&format!(
            "multanf circuit build 4 -o {name} && multanf circuit verify {name} --json"
        ))[0];
        assert_eq!((&report["verified"], &report["gates"]), (&json!(true), &json!(25)));
    }
    folder.fails(
        "sed '0,/ x /s// + /' c.slp | multanf circuit verify -",
        "verification failed at output C0",
    );
    assert_eq!(
        folder.ok("multanf circuit build 2 | multanf circuit anf -"),
        "C0 = A0*B0\nC1 = A0*B1 + A1*B0\nC2 = A1*B1"
    );
    let field =
        "multanf circuit build 4 --modulus 0x13 | multanf circuit verify - --modulus x^4+x+1";
    assert!(folder.ok(field).contains("lowest coefficient first\n30 gates"));
    folder.fails("multanf circuit build 8 --modulus 0x13", "has degree 4");
    folder.fails("multanf circuit build 4 --modulus 0x11", "reducible");
    assert_eq!(folder.json("multanf circuit schemes 3 --json").len(), 7);
    assert_eq!(
        folder.ok("multanf circuit table --terms 6 -o t.csv && cut -d, -f1-3 t.csv"),
        "terms,gates,paper_gates\n6,57,57"
    );
    let source = folder.ok("printf 'inputs int module\\noutputs while\\nwhile = int x module' | multanf circuit convert - --format c");
    assert!(source.contains("in[0] & in[1]") && !source.contains("while"));
}

/// Each `console` block of the README and the docs is a session that must come out as shown.
#[test]
fn the_documented_examples() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut count = 0;
    for page in fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")])
    {
        let (text, folder) = (fs::read_to_string(&page).unwrap(), Folder::with(&[]));
        for block in text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap())
        {
            // Trivium is an example of the library's, and .ci/run checks its page.
            for (line, expected) in block
                .split("\n$ ")
                .skip(1)
                .map(|step| step.split_once('\n').unwrap_or((step, "")))
                .filter(|(line, _)| !line.starts_with("trivium"))
            {
                assert_eq!(
                    folder.ok(&line.replace("cargo run --release --", "multanf")),
                    expected.trim_end(),
                    "{}: {line}",
                    page.display()
                );
                count += 1;
            }
        }
    }
    assert!(count >= 15);
}
