//! `--all` and `--show`, of `analyze` and `sbox`.

mod common;

use common::Folder;
use serde_json::{Value, json};

const PRESENT: &str = "C56B90AD3EF84712";

fn pick(folder: &Folder, line: &str, keys: &[&str]) -> Value {
    let record = &folder.json(&format!("multanf {line} --json"))[0];
    Value::from_iter(keys.iter().map(|&key| record.get(key).expect(key).clone()))
}

#[test]
fn correlations_count_the_idle_variables() {
    let folder = Folder::with(&[]);
    let keys =
        ["correlation_immunity", "resiliency", "absolute_indicator", "linear_space_dimension"];
    for (operand, expected) in [
        ("'x0*x1 + x2*x3'", json!([0, -1, 0, 0])),
        ("'x0*x1 + x2 + x3'", json!([1, 1, 16, 2])),
        ("'x0*x1 + x3*x4'", json!([0, -1, 32, 1])),
        ("'x1 + x5 + x40'", json!([2, 2, 1u64 << 41, 41])),
        ("'x0*x1 + x99'", json!([0, 0, null, 98])),
        ("--table 0x81", json!([1, -1, 8, 1])),
        ("--table 0xff", json!([3, -1, 8, 3])),
        ("0", json!([0, -1, 0, 0])),
        ("$(printf 'x%d+' {0..28})1", json!([null, null, null, null])),
    ] {
        assert_eq!(
            pick(&folder, &format!("analyze {operand} --all"), &keys),
            expected,
            "{operand}"
        );
    }
    assert!(!folder.ok("multanf analyze x0 --json").contains("resiliency"));
}

#[test]
fn a_function_shows_its_spectra() {
    let folder = Folder::with(&[]);
    let shown =
        |what: &str, key| pick(&folder, &format!("analyze 'x0*x1 + x2' --show {what}"), &[key]);
    assert_eq!(shown("walsh", "table"), json!([[0, 0, 0, 0, 4, 4, 4, -4]]));
    assert_eq!(shown("autocorrelation", "table"), json!([[8, 0, 0, 0, -8, 0, 0, 0]]));
    assert_eq!(shown("structures", "linear_structures"), json!([["001"]]));
    folder.fails("multanf analyze x30 --show walsh", "at most 30 variables, not 31");
}

#[test]
fn summaries_of_boxes_of_any_shape() {
    let folder = Folder::with(&[]);
    let keys = [
        "differential_uniformity",
        "linearity",
        "nonlinearity",
        "boomerang_uniformity",
        "differential_branch_number",
        "linear_branch_number",
    ];
    for (operand, expected) in [
        (PRESENT, json!([4, 8, 4, 16, 3, 2])),
        ("[0,0,0,0]", json!([4, 4, 0, null, 1, 1])),
        ("[0,0,0,1]", json!([2, 2, 1, null, 1, 1])),
        ("[0,1,2,3] --outputs 3", json!([4, 4, 0, null, 2, 1])),
        ("[0,1,2,3] --outputs 32", json!([4, null, null, null, 2, 1])),
        ("[0,1,2,3] --outputs 32 --force", json!([4, 4, 0, null, 2, 1])),
    ] {
        assert_eq!(pick(&folder, &format!("sbox {operand} --all"), &keys), expected, "{operand}");
    }
    let skipped = pick(&folder, "sbox [0,3,1,3] --all", &["skipped"]);
    assert!(skipped[0]["boomerang_uniformity"].as_str().unwrap().ends_with("are both 3"));
    assert_eq!(
        pick(&folder, "sbox [0,3,1,3] --component 3 --component 0b1", &["components"]),
        json!([["x0*x1 + x1", "x0*x1 + x0 + x1"]])
    );
    folder.fails("multanf sbox [0,3,1,3] --component 0x4", "does not fit 2 output bits");
}

#[test]
fn a_table_is_the_same_in_every_form() {
    let folder = Folder::with(&[]);
    // The rows for the input 1.
    for (kind, row) in [
        ("ddt", [0, 0, 0, 4, 0, 0, 0, 4, 0, 4, 0, 0, 0, 4, 0, 0]),
        ("lat", [0, 0, 0, 0, 0, -8, 0, -8, 0, 0, 0, 0, 0, -8, 0, 8]),
        ("bct", [16, 0, 4, 4, 0, 16, 4, 4, 4, 4, 0, 0, 4, 4, 0, 0]),
    ] {
        let show = format!("sbox {PRESENT} --show {kind}");
        let table = pick(&folder, &show, &["table"])[0].clone();
        assert_eq!(table[1], json!(row));
        let numbers = |line: &str| {
            Value::from_iter(line.split([',', ' ']).filter_map(|n| n.parse::<i32>().ok()))
        };
        let csv = folder.ok(&format!("multanf {show} -o t.csv && cat t.csv"));
        assert_eq!(Value::from_iter(csv.lines().map(numbers)), table);
        assert_eq!(
            Value::from_iter(folder.ok(&format!("multanf {show}")).lines().skip(2).map(numbers)),
            table
        );
        let svg = folder.ok(&format!("multanf {show} -o t.svg && cat t.svg"));
        for (a, b) in (0..16).flat_map(|a| (0..16).map(move |b| (a, b))) {
            assert_eq!(svg.contains(&format!("M{b} {a}.5h1")), table[a][b] != 0, "{kind} {a} {b}");
        }
    }
}

#[test]
fn a_large_heat_map_keeps_its_peaks_and_a_name_is_escaped() {
    let folder = Folder::with(&[("named", b"<a&b>,0001030607040502\n")]);
    let svg = folder.ok("seq 0 511 | multanf sbox - --show ddt -o t.svg && cat t.svg");
    assert!(svg.contains("among 2 × 2") && svg.contains("M255 255.5h1"));
    assert_eq!(svg.matches(".5h1").count(), 256);
    assert!(
        folder
            .ok("multanf sbox named --show lat -o t.svg && cat t.svg")
            .contains("&lt;a&amp;b&gt;")
    );
}

#[test]
fn tables_that_cannot_be_written() {
    let folder = Folder::with(&[("two", b"one,0001030607040502\nother,0001030607040501\n")]);
    folder.fails("multanf sbox two --show ddt -o t.csv", "there are 2 S-boxes");
    folder
        .fails("multanf sbox two --show bct -o t.txt", "other, number 2 of 2: only a permutation");
    folder.fails("multanf sbox [0,1] --show ddt --all -o t.svg", "holds only the table");
    folder.fails("multanf sbox [0,1] -o t.svg", "does not write .svg");
    folder.fails("seq 0 4095 | multanf sbox - --outputs 32 --show lat -o t.csv", "memory");
    assert_eq!(folder.names(), ["two"]);
}
