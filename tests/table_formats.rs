//! Truth tables and S-boxes as they are published. In an input, ` / ` separates lines.

mod common;

use common::{data, saved};
use multanf::text::{self, SboxOptions};

/// Whether the notes are just one that has `note` in it, or none for an empty `note`.
fn are_noted(notes: &[text::Note], note: &str) -> bool {
    notes.len() == usize::from(!note.is_empty())
        && notes.iter().all(|found| found.message.contains(note))
}

#[test]
fn tables_in_columns_and_cubes() {
    for (input, expected, names, note) in [
        ("0,0 / 1,1", "0b10", "", "put [ ] around"),
        ("1,0 / 0,1", "0b01", "", "put [ ] around"),
        ("0,0 / 1,0 / 2,0 / 3,1", "8", "", ""),
        ("a,b,f,g / 0,0,0,1 / 0,1,0,0 / 1,0,1,0 / 1,1,0,0", "2 1", "a b", ""),
        ("0 0 | 0 / 1 0 | 1 / 0 1 | 1 / 1 1 | 1", "e", "", ""),
        ("0,0,0,1 / 0,1,0,1 / 1,0,0,1 / 1,1,1,0", "79a8", "", "line of names"),
        ("0,1,1,0, / 1,0,0,1", "96", "", ""),
        (".i 2 / .o 2 / .ilb p q / 1- 10 / -1 11 / .e", "e c", "p q", ""),
        ("# cubes / .i 2 / .o 1 / .type esop / .p 2 / 1- 1 / -1|1", "6", "", ""),
        (".i 2 / .o 1 / .type fr / 0- 0 / 1- 1", "a", "", ""),
        (".i 2 / .o 1 / .p 3 / 11 1", "8", "", "3 cubes are declared"),
        (".i 2 / .o 1 / #.phase 0 / 0- 1 / -0 1", "7", "", "complement"),
        (".i 2 / .o 1 / #.phase 1 / .phase 0 / .pair 1 (0 1) / 11 1", "8", "", ""),
        (".i 2 / .o 2 / .type f / 11 1- / 00 -0", "8 0", "", ""),
        (".i 2 / .o 1 / .type fr / 0- 0 / 1- 1 / -- -", "a", "", ""),
        (".i 2 / .o 1 / .type r / 11 0 / 00 1", "7", "", ""),
        (".i 3 / .o 1 / .ilb p / q r / 11 / 1 / 1 / 000 1", "81", "p q r", ""),
        (".i 3 / .o 1 / 1 1 / 0 1", "08", "", "next line"),
        ("row,a,b,f / 0,0,0,0 / 1,0,1,1 / 2,1,0,0 / 3,1,1,0", "4", "a b", ""),
        ("n,a,b,f / 1,0,0,0 / 2,1,0,1 / 3,0,1,0 / 4,1,1,0", "2", "a b", ""),
        (",a,f / 0,0,1 / 1,1,0", "0b01", "a", ""),
        ("x,f,g,h / 0,0,1,0 / 1,0,0,1 / 2,1,0,0 / 3,1,1,0", "c 9 2", "", ""),
        ("f,a,b / 0,0,0 / 1,0,1 / 1,1,0 / 0,1,1", "6", "f a", "column `b` is read as the output"),
        ("sep=, / a,b,f,remark / 0,0,0, / 0,1,0.0, / 1,0,0, / 1.0,1,1.00E+00,", "8", "a b", ""),
        ("a;remark;f / 0;;1 / 1;;0", "0b01", "a", ""),
        ("```text / | a | f | / |:--|--:| / | 0 | 1 | / | 1 | 0 | / ```", "0b01", "a", ""),
        ("0 1 0 0", "2", "", ""),
        ("0;1;0;0", "2", "", ""),
        ("0 1 0 0 / 0 0 0 1", "82", "", "a table a row"),
        ("0.000000000000000000e+00 / 1.000000000000000000e+00 / 0 / 0", "2", "", ""),
        ("out / 0 / 1 / FALSE / 0", "2", "", ""),
        ("f / 0 / 1 / 0 / 0", "2", "", "--base hex"),
        (".i 7 / .o 1 / 1-0---1 1", "0a0a0a0a0a0a0a0a0000000000000000", "", ""),
    ] {
        for bytes in saved(&input.replace(" / ", "\n")) {
            let read = text::read_tables_with_notes(&bytes[..], None)
                .unwrap_or_else(|error| panic!("{input}: {error}"));
            let tables = Vec::from_iter(read.tables.iter().map(ToString::to_string)).join(" ");
            let found = read
                .variables
                .and_then(|variables| Some(variables.names()?.join(" ")))
                .unwrap_or_default();
            assert!(
                (&*tables, &*found) == (expected, names) && are_noted(&read.notes, note),
                "{input}: {tables}: {:?}",
                read.notes
            );
        }
    }
    for (input, cause) in [
        ("a,f / 0,1 / 1,NA", "line 3, column 3: expected 0 or 1"),
        ("a,b,f / 0,0,1 / 0,1,1 / 1,0,1", "each point once"),
        (
            ".i 2 / .o 1 / 11 -",
            "line 3, column 4: a don't-care output is no one function; --dont-care",
        ),
        (".i 2 / .o 1 / .type fr / 11 1", "don't-care"),
        (".i 2 / .o 1 / 1 1", "2 inputs and 1 outputs"),
        (".i 2 / .o 1 / .fase 0", "found `.fase 0`"),
        (".mv 3 2 4 / 11 0001", "multiple-valued"),
        (".i 1 / .o 1 / .type fr / - 0 / 1 1", "both 0 and 1"),
        (".i 2 / .o 1 / .ilb p / 11 1", "expected 2 names"),
        (".i 2 / .o 1 / 11 / 10 1", "line 3, column 1: expected a cube"),
        ("a,b,f / 0,0,0 / 0,1,1 / 1,0, / 1,1,0", "line 4, column 1: expected 3 cells"),
        ("a,f / 0,1 / NaN,0", "line 3, column 1: expected 0 or 1"),
        ("a,f / 0,1 / 1,0.5", "line 3, column 3"),
        ("My table / a,f / 0,1 / 1,0", "make a title a comment"),
        (".i 2 / .o 1 / .e / 11 1", "after the end"),
        (".i 99 / .o 1", "beyond memory"),
    ] {
        let error =
            text::read_tables(input.replace(" / ", "\n").as_bytes(), None).unwrap_err().to_string();
        assert!(error.contains(cause), "{input}: {error}");
    }
}

#[test]
fn dont_cares_take_the_value_that_is_asked_for() {
    let context = multanf::Context::new().unwrap();
    let read = |input: &str, dont_care, context| {
        let mut options = text::TableOptions::default();
        options.dont_care = Some(dont_care);
        let input = format!(".i 2 / .o 1 / {input}").replace(" / ", "\n");
        text::read_tables_with_options(input.as_bytes(), &options, context)
            .map(|read| read.tables[0].to_string())
    };
    for (input, expected) in [
        ("11 1 / 00 -", ["8", "9"]),
        ("1- 1 / -1 -", ["2", "e"]),
        (".type fr / 11 1 / 00 0", ["8", "e"]),
        (".type dr / 11 0 / 00 -", ["6", "7"]),
        (".type fdr / 11 1 / 00 0 / 10 - / 01 0", ["8", "a"]),
    ] {
        assert_eq!(
            [false, true].map(|value| read(input, value, &context).unwrap()),
            expected,
            "{input}"
        );
    }
    let cancelled = multanf::Context::new().unwrap().with_cancellation(|| true);
    assert!(matches!(read("11 1", false, &cancelled), Err(multanf::Error::Cancelled)));
}

#[track_caller]
fn check_sbox(input: &str, expected: &[u32], note: &str) {
    for bytes in saved(&input.replace(" / ", "\n")) {
        let mut notes = Vec::new();
        let boxes = text::read_sboxes_with_notes(&bytes[..], &SboxOptions::default(), &mut notes)
            .unwrap_or_else(|error| panic!("{input}: {error}"));
        assert!(
            boxes.len() == 1 && boxes[0].table == expected && are_noted(&notes, note),
            "{input}: {boxes:?}: {notes:?}"
        );
    }
}

#[test]
fn spellings_of_one_sbox() {
    for (input, note) in [
        ("{0b10,0b00,0b11,0b01}", ""),
        ("0b10 0b00 0b11 0b01", ""),
        ("[0o2, 0u8, 0b1_1, 1_u8]", ""),
        ("{2'h2, 2'b00, 2'd3, 2'H1}", ""),
        ("byte[] s = {(byte)0x2, (byte) 0, (unsigned char)3, 1};", ""),
        (r#""2","0","3","1""#, ""),
        ("['0x2', '0x0', '0x3', '0x1']", ""),
        ("uint8_t s[4]={2,0,3,1}; / uint8_t rc[3]={1,2,4};", "rc is passed over"),
        ("\"\"\"See [1, 2]. / It's here.\"\"\" / s = [2, 0, 3, 1]", "string is passed over"),
        ("s = [2, 0, 3, 1] / y = add(a, b)", "no list of numbers"),
        ("name = 'box (1, 2)' / s = [2, 0, 3, 1]", ""),
        ("S = [2, 0, 3, 1] / for i in range(0, 4): pass", "passed over"),
        ("S = [2, 0, 3, 1] / last = S[-1]", "no list of numbers"),
        ("S = [2, 0, 3, 1] / rest = S[1:]", "no list of numbers"),
        ("S = [2, 0, 3, 1] / entry = D[2, 3]", "no list of numbers"),
        ("p = [0.5, 0.25] / S = [2, 0, 3, 1]", "no list of numbers"),
        (r#"{"table": [2, 0, 3, 1]}"#, ""),
        (r#"{ / "bits": 2, "name": "toy", / "boxes": [{"table": [ / 2, 0, / 3, 1 / ]}] / }"#, ""),
        ("print(1, 2) / S = [2, 0, 3, 1]", "passed over"),
        ("S = [2, 0, 3, 1] / r = range(0, 4)", "no list of numbers"),
        ("S = [2, 0, 3, 1] / T = [0 for i in range(0, 4)]", "no list of numbers"),
        ("S = [2, 0, 3, 1] / assert S[:2] == [2, 0]", "no list of numbers"),
        ("sep=, / x,S(x),remark / 0,2.0, / 1,0.0, / 2,3.0, / 3,1.0,", ""),
        ("```python / S = [2, 0, 3, 1] / ```", ""),
        ("2.000000000000000000e+00 / 0.000000000000000000e+00 / 3.0 / 1.0", ""),
        ("0 1 2 3 / 2 0 3 1", "--rows join"),
        ("0,2 / 1,0 / 2,3 / 3,1", "--rows join"),
        ("3 -> 1 / 0 -> 2 / 1 -> 0 / 2 -> 3", "--rows join"),
        ("x 0 1 2 3 / S(x) 2 0 3 1", ""),
        ("x | 00 01 10 11 / F | 10 00 11 01", ""),
        ("S(x),x / 2,0 / 0,1 / 3,2 / 1,3", ""),
        ("x,S(x) / 0,2 / 1,0 / 2,3 / 3,1", ""),
        ("| x | 0 | 1 | 2 | 3 | / |---|---|---|---|---| / | S[x] | 2 | 0 | 3 | 1 |", ""),
        (
            r"\begin{tabular}{c|cccc} / $x$ & 0 & 1 & 2 & 3 \\ \hline / $S(x)$ & \texttt{2} & 0 & 3 & 1 / \end{tabular}",
            "",
        ),
    ] {
        check_sbox(input, &[2, 0, 3, 1], note);
    }
    check_sbox("S = [2, 4, 1, 3];", &[2, 4, 1, 3], "count from 1");
    for input in [
        "std::vector<int> S = {0, 1};",
        "const u8 Des::S[2] = {0, 1};",
        "S: list[int] = [0, 1]",
        r#"{"S": [0, 1]}"#,
    ] {
        let boxes = text::read_sboxes(input.as_bytes(), &SboxOptions::default()).unwrap();
        assert_eq!(boxes[0].name.as_deref(), Some("S"), "{input}");
    }
    let error = text::read_tables(&b"0001 bent\n0010 bent"[..], None).unwrap_err().to_string();
    assert!(error.contains("line 1, column 6: `bent` is a second column"), "{error}");
    check_sbox("0 1 2 3 / 6 4 7 5", &[0, 1, 2, 3, 6, 4, 7, 5], "label it x");
    for (input, cause) in [
        ("x,S(x)\n0,1\n1,NA", "line 3, column 3"),
        ("x,S(x)\n0,1\nNA,0", "line 3, column 1: expected a number"),
        ("x,S(x)\n0,1\n1,", "line 3, column 1: expected 2 cells"),
        ("S(x),x\n1,0\n0,0", "line 3, column 3: this input already has a row"),
        ("x 0 2\nS(x) 1 0", "each input from 0 up"),
        ("10 20 30\n11 21 31", "this has 6"),
        ("S = [2, 0, -3, 1]", "column 12: expected a number"),
    ] {
        assert!(
            text::read_sboxes(input.as_bytes(), &SboxOptions::default())
                .unwrap_err()
                .to_string()
                .contains(cause),
            "{input}"
        );
    }
    let mut options = SboxOptions::default();
    options.split_rows = Some(false);
    assert_eq!(text::read_sboxes(&b"0 1 2 3\n2 0 3 1"[..], &options).unwrap()[0].table.len(), 8);
}

#[test]
fn peigen_results_from_a_spreadsheet() {
    for header in ["Cipher,LUT,bit_slice,max_v", "cipher,lut,bit_slice,max_v"] {
        check_sbox(&format!("{header} / Toy,02000301,5_c,\"(2, 2)\""), &[2, 0, 3, 1], "");
    }
    for (input, line) in [
        ("max_v,bit_slice,LUT,Cipher / \"(2, 2)\",5_c,02000301,Toy", 1),
        ("LUT,bit_slice,Diff,Lin / 02000301,5_c,4,4", 1),
        ("Cipher,LUT,bit_slice,Diff,Lin / Toy,2.0003E+06,5_c,4,4", 1),
        ("sep=; / Cipher;bit_slice;Diff;Lin / Toy;5_c;4;4", 2),
    ] {
        let input = input.replace(" / ", "\n");
        let error = text::read_sboxes(input.as_bytes(), &SboxOptions::default()).unwrap_err();
        let expected = format!("line {line}, column 1: a PEIGEN result file must");
        assert!(error.to_string().contains(&expected), "{input}: {error}");
    }
}

/// A box of 256 entries in each kind of headed grid.
fn check_grids(table: &[u32]) {
    type Heading = fn(usize) -> String;
    let kinds: [(&str, &str, Option<Heading>, Option<Heading>); 6] = [
        (" ", "", Some(|j| format!("{j:x}")), Some(|i| format!("{i:x}"))),
        (",", "", Some(|j| format!("{j:02x}")), Some(|i| format!("{i:x}0"))),
        (" | ", "x\\y", Some(|j| format!("x{j:X}")), Some(|i| format!("{i:X}x"))),
        (";", "S", Some(|j| format!("{j}")), Some(|i| format!("{i}"))),
        (" ", "", Some(|j| format!("{j:x}")), None),
        (" ", "", None, Some(|i| format!("{i:x}0:"))),
    ];
    for (separator, corner, above, before) in kinds {
        let line = |first: String, cells: Vec<String>| {
            [first, cells.join(separator)].join(separator) + "\n"
        };
        let mut text =
            above.map_or(String::new(), |above| line(corner.into(), (0..16).map(above).collect()));
        for (i, row) in table.chunks(16).enumerate() {
            text += &line(
                before.map_or(String::new(), |before| before(i)),
                row.iter().map(|entry| format!("{entry:02x}")).collect(),
            );
        }
        check_sbox(&text, table, "");
    }
}

#[test]
fn headed_grids() {
    let mut table = Vec::from_iter(0..256);
    fastrand::Rng::with_seed(1).shuffle(&mut table);
    check_grids(&table);
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_tables() {
    check_grids(
        &text::read_sboxes(&data("sbox/rijndael.txt")[..], &SboxOptions::default()).unwrap()[0]
            .table,
    );
    let adder = text::read_tables_with_notes(&data("pla/add3.pla")[..], None).unwrap();
    assert_eq!(
        (adder.variables.unwrap().index("Ci"), adder.labels.len(), adder.notes.len()),
        (Some(6), 4, 0)
    );
    for x in 0..128 {
        let sum =
            adder.tables.iter().rev().fold(0, |sum, bit| sum << 1 | u64::from(bit.evaluate(x)));
        assert_eq!(sum, (x & 7) + (x >> 3 & 7) + (x >> 6));
    }
}
