//! The `matrix` command.

mod common;

use common::Folder;
use serde_json::json;

fn folder() -> Folder {
    Folder::with(&[("h", b"1;1;0\n0;1;1\n"), ("u", b"U = [1 1; 0 1];\n"), ("b", b"1\n0\n")])
}

#[test]
fn each_operation() {
    let folder = folder();
    for (arguments, expected) in [
        ("rank h", "2"),
        ("echelon h", "101\n011"),
        ("kernel h", "111"),
        ("kernel u", "0 x 2"),
        ("inverse '[[0,1,0],[0,0,1],[1,0,0]]'", "001\n100\n010"),
        ("transpose - < h", "10\n11\n01"),
        ("mul u h", "101\n011"),
        ("solve h b", "1\n0\n0"),
        ("kernel h --to sms", "1 3 M\n1 1 1\n1 2 1\n1 3 1\n0 0 0"),
    ] {
        assert_eq!(folder.ok(&format!("multanf matrix {arguments}")), expected, "{arguments}");
    }
    assert_eq!(
        folder.json("multanf matrix rank h --json"),
        [json!({"rows": 2, "columns": 3, "rank": 2})]
    );
    assert_eq!(
        folder.json("multanf matrix echelon h --json"),
        [json!({"rows": 2, "columns": 3, "matrix": ["101", "011"]})]
    );
}

#[test]
fn the_extension_picks_the_form() {
    let folder = folder();
    for (name, start) in [
        ("t.mtx", "%%MatrixMarket"),
        ("t.ALIST", "2 3\n2 2\n"),
        ("t.sms.gz", "3 2 M"),
        ("t.txt", "10\n"),
    ] {
        assert!(
            folder
                .ok(&format!("multanf matrix transpose h -o {name}; gzip -dcf {name}"))
                .starts_with(start)
        );
        assert_eq!(folder.ok(&format!("multanf matrix transpose {name}")), "110\n011");
    }
}

#[test]
fn a_failure_names_its_cause_and_leaves_no_file() {
    let folder = folder();
    for (arguments, cause) in [
        ("inverse h -o out", "a 2 × 3 matrix is not square"),
        ("mul h u -o out", "cannot multiply matrices of 2 × 3 and 2 × 2"),
        ("solve '11;11' b -o out", "A X = B has no solution"),
        ("solve h '1 0'", "a right side is a column"),
        ("rank '1,,0'", "line 1, column 3: a cell is empty"),
        ("rank parity", "no file has this name"),
        ("mul - - < u", "only one operand"),
        ("echelon h --to sms -o out.mtx", "--to sms does not go with a .mtx file"),
        ("echelon h --json --to sms", "--json does not go with"),
        ("echelon h -o /dev/full", "cannot write /dev/full"),
    ] {
        folder.fails(&format!("multanf matrix {arguments}"), cause);
    }
    assert_eq!(folder.names(), ["b", "h", "u"]);
}

#[test]
fn circuit_search_shares_the_reader_and_its_notes() {
    let folder = folder();
    assert_eq!(folder.ok("multanf circuit search h"), folder.ok("multanf matrix transpose h --to mtx | multanf matrix transpose - --to alist | multanf circuit search -"));
    let noted = folder.ok("printf '10\\n01\\n\\n11\\n01\\n' | multanf circuit search - 2>&1");
    assert!(noted.contains("line 4, column 1: another matrix may start"), "{noted}");
}
