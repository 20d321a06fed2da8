//! What the command says of doubtful input, and that it reads back what it prints.

mod common;

use common::Folder;

#[test]
fn a_doubt_is_one_note_that_quiet_silences() {
    let folder = Folder::with(&[("f.anf", b"x1*x2 + x3, x4\n")]);
    folder.ok("mkdir eq");
    for (arguments, note) in [
        ("analyze 6996", "--table"),
        ("analyze e295", "--table"),
        ("analyze e8", "--table"),
        ("mul polys x0", "no file has this name"),
        ("mul eq x0", "a folder"),
        ("expand challenge-1-55-0", "no file has this name"),
        ("analyze 'xy + yz + xz'", "--vars"),
        ("expand 'x0*x1 + x2 ^ 1'", "--from sympy"),
        ("mul 'x_1 + 1' x1", "'x1': line 1, column 1: `x1` and `x_1`"),
        ("expand f.anf", "--from bosphorus"),
        ("anf $'0,0\\n1,1'", "[ ]"),
        ("sbox $'0 1 2 3\\n2 0 3 1'", "--rows join"),
        ("circuit anf 'y = a # carry'", "XNOR"),
        (
            "solve $'x1*x2 + x3 = 0\\nx1 + x2 = 1'",
            "x0 counts although it never occurs; --vars x1-x3 leaves",
        ),
        ("analyze 'x(2)*x(3)'", "--vars 'x(2)-x(3)'"),
        ("expand 'a*b + 1' -o f.cnf", "--to dimacs"),
        ("table k1", "--vars k1 "),
    ] {
        let [loud, quiet] =
            ["", "--quiet"].map(|flag| folder.run(&format!("multanf {arguments} {flag}")));
        let said = String::from_utf8_lossy(&loud.stderr);
        assert!(
            said.starts_with("multanf: note: ") && said.lines().count() == 1 && said.contains(note),
            "{arguments}: {said}"
        );
        assert!(
            loud.status.success() && quiet.stderr.is_empty() && loud.stdout == quiet.stdout,
            "{arguments}"
        );
    }
    for ordinary in [
        "mul 'a*b + c' x1",
        "mul key iv",
        "expand 'a*b*c*d*e*f*g*h*i + j + a*b' --to dimacs -o f.cnf && multanf solve f.cnf --count",
        "matrix transpose 10 -o m.mtx",
        "solve 'x1*x2 + x3' --vars x1-x3",
        "analyze 'x(2)*x(3)' --vars 'x(2)-x(3)'",
        "table 'x0 + x2'",
        "mul a1 b2 1",
        "expand 'x1x2 + x3.'",
        "mul polys x0 --from sage",
        "analyze 'xy + yz' --vars x,y,z",
    ] {
        let output = folder.run(&format!("multanf {ordinary}"));
        assert!(output.status.success() && output.stderr.is_empty(), "{ordinary}: {output:?}");
    }
}

#[test]
fn flags_that_settle_a_reading() {
    let folder = Folder::with(&[("t.pla", b".i 2\n.o 1\n11 1\n00 -\n")]);
    for command in ["anf", "analyze --table", "sbox"] {
        folder.fails(&format!("multanf {command} t.pla"), "--dont-care 0 or 1");
        folder.ok(&format!("multanf {command} t.pla --dont-care 0"));
    }
    for (line, expected) in [
        ("multanf anf t.pla --dont-care 1", "x0 + x1 + 1"),
        ("multanf solve '[a + 1, b]' --named", "a=1 b=0"),
        (
            "multanf solve '[a + 1, b]' --named --json",
            r#"{"solution":"10","values":{"a":1,"b":0}}"#,
        ),
        ("(echo 'a + 1' | gzip; head -c 999 /dev/zero) | multanf expand -", "a + 1"),
    ] {
        assert_eq!(folder.ok(line), expected);
    }
}

#[test]
fn what_is_printed_reads_back() {
    let folder = Folder::with(&[("t.pla", b".i 2\n.o 1\n.ilb p q\n.ob y\n11 1\n")]);
    for table in [
        "0x0001",
        "0x1",
        "0x00",
        "0x0b01",
        "0b3f",
        "0b",
        "0b10",
        "e295",
        "0x10000000000000001000000000000001",
    ] {
        let vars = &folder.json(&format!("multanf analyze --table {table} --json"))[0]["vars"];
        assert_eq!(
            folder.ok(&format!("multanf anf {table} | multanf table - --vars {vars}")),
            table
        );
    }
    assert_eq!(folder.ok("multanf expand 'y1*y3' --to bosphorus"), "c x1 is y1\nc x3 is y3\nx1*x3");
    assert_eq!(folder.ok("multanf expand 'x(1)*x(3)' --to bosphorus"), "x1*x3");
    assert_eq!(
        folder.ok("multanf anf t.pla --json"),
        r#"{"label":"y","polynomial":"p*q","terms":1,"degree":2}"#
    );
}
