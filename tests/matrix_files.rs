//! Reading and writing matrices. In these texts, ` / ` parts the lines.

mod common;

use fastrand::Rng;
use multanf::linear::Matrix;
use multanf::text::{MatrixFormat, read_matrix, read_matrix_with_notes, write_matrix};
use multanf::{Context, Error};

const COORDINATES: &str = "%%MatrixMarket matrix coordinate integer general";
const ALIST: &str = "3 2 / 2 2 / 1 2 1 / 2 2 / 1 / 1 2 / 2 / 1 2 / 2 3";

/// The rows with spaces between them, and the notes.
fn read(text: &str) -> Result<(String, String), String> {
    let (matrix, notes) = read_matrix_with_notes(text.replace(" / ", "\n").as_bytes())
        .map_err(|error| error.to_string())?;
    Ok((matrix.to_string().replace('\n', " "), notes.iter().map(ToString::to_string).collect()))
}

#[track_caller]
fn reads(text: &str, rows: &str) {
    assert_eq!(read(text), Ok((rows.into(), String::new())), "{text}");
}

#[track_caller]
fn refuses(text: &str, cause: &str) {
    let found = read(text);
    assert!(found.as_ref().is_err_and(|error| error.contains(cause)), "{text}: {found:?}");
}

#[test]
fn every_way_to_write_one_matrix() {
    for text in [
        "110 / 011",
        "1 1 0 / 0 1 1 /  / ",
        "\t1\t1\t0\t / \t0\t1\t1",
        "1,1,0, / 0,1,1",
        "1;1;0 / 0;1;1",
        "sep=; / \"1\";\"1\";\"0\" / \"0\";\"1\";\"1\" / ;;",
        "1 1 0; 0 1 1",
        "110;011",
        "2 3 /  / 110 / 011",
        "2 x 3 / 110 / 011",
        "1 / 2,3 / 1 1 0 / 0 1 1",
        "# H / 110 // first / % second / 011",
        "1.0 1E+00 0.0 / 0.000000000000000000e+00 1.000000000000000000e+00 1.000000000000000000e+00",
        "TRUE,TRUE,FALSE / FALSE,TRUE,TRUE",
        "| 1 | 1 | 0 | / |---|---|---| / | 0 | 1 | 1 |",
        "[[1, 1, 0], [0, 1, 1]]",
        "[ /   [ /     1, /     1, /     0 /   ], /   [ /     0, /     1, /     1 /   ] / ]",
        "[\"110\", \"011\"]",
        "[[1. 1. /   0.] /  [0. 1. /   1.]]",
        "array([[1, 1, 0], /        [0, 1, 1]], dtype=uint8)",
        "H = np.array([[ True,  True, False], [False,  True,  True]])",
        "Matrix([[1, 1, 0], [0, 1, 1]])",
        "H := Matrix(GF(2), [[1,1,0],[0,1,1]]);",
        "static int h[2][3] = {{1,1,0}, / {0,1,1},};",
        "[1 1 0] / [0 1 1]",
        "[1|1 0] / [-+---] / [0|1 1]",
        "[(1, 1, 0), (0, 1, 1)]",
        "M = [1 1 0; 0 1 1];",
        "M = [ / 1, 1, 0; / 0, 1, 1; / ];",
        &format!(
            "{COORDINATES} / % Field: GF(2) /  / 2 3 5 / 1 1 -1 / 1 2 100000000000000000000003 / 1 3 2 / 2 2 1 / 2 3 1.0e+00"
        ),
        "%%matrixmarket matrix Coordinate Pattern General / 2 3 4 / 2 3 / 1 1 / 1 2 / 2 2",
        "%%MatrixMarket matrix array real general / 2 3 / 1 / 0 / 1 / 1 / 0 / 1",
        "2 3 M / 1 1 1 / 1 2 -1 / 2 1 4 / 2 2 1 / 2 3 7 / 0 0 0",
        ALIST,
        "# size / 3 2 / 2 2 / 1 2 / 1 / 2 2 / 1 0 / 1 2 / 2 0 / 1 2 / 2 3",
    ] {
        for saved in common::saved(&text.replace(" / ", "\n")) {
            let found = read_matrix_with_notes(&saved[..])
                .map(|(matrix, notes)| (matrix.to_string(), notes));
            assert_eq!(found, Ok(("110\n011".into(), vec![])), "{text}");
        }
    }
}

#[test]
fn similar_starts_are_told_apart() {
    reads("1100 0011 / 0110 1001", "11000011 01101001");
    reads("1100 1011 / 1110 1001", "11001011 11101001");
    reads("110 1000 / 011 0100", "1101000 0110100");
    reads("10 1 / 1 / 0 / 1 / 1 / 1 / 1 / 1 / 1 / 1 / 0", "1 0 1 1 1 1 1 1 1 0");
    reads("M = /  /      1     1     0 /      0     1     1 /  / ", "110 011");
    reads("10 / 1 1", "10 11");
    reads("1 / 1 1 / 1", "1");
    reads("1 0 / 0 1", "10 01");
    reads("2 2 / 1 1 / 0 1", "11 01");
    reads("3 2 / 1 1 / 0 1 / 1 0", "11 01 10");
    reads("2 2 / 1 1 / 1 1 / 1 1 / 2 / 1 / 2 / 1", "01 10");
    reads("3 2 / 1 1 / 1 0 1 / 1 1 / 1 /  / 2 / 1 / 3", "100 001");
    reads("[1; 1; 0]", "1 1 0");
    reads("# MixColumns over GF(2^8) / 1", "1");
    reads("%%MatrixMarket matrix coordinate pattern symmetric / 2 2 2 / 1 1 / 2 1", "11 10");
    reads("%%MatrixMarket matrix array integer symmetric / 2 2 / 0 / 1 / 1", "01 11");
    reads("%%MatrixMarket matrix array integer skew-symmetric / 2 2 / -1", "01 10");
}

#[test]
fn doubts_give_notes() {
    let twice = format!("{COORDINATES} / 1 2 3 / 1 1 1 / 1 2 1 / 1 1 1");
    for (text, rows, note) in [
        ("10 / 01 /  / 11 / 01", "10 01 11 01", "line 4, column 1: another matrix may start"),
        ("A = [1 0] / B = [0 1]", "10 01", "line 2, column 6: another matrix may start"),
        ("[[[1,0],[0,1]],[[1,1],[0,1]]]", "10 01 11 01", "column 18: another matrix may start"),
        ("M = [1 1 0 / 0 1 1]", "110 011", "each line in these brackets is read as a row"),
        ("[1 1 0 / 0 1]", "11001", "are read as one row"),
        (&twice, "01", "line 5, column 1: row 1, column 1 is given twice"),
    ] {
        let (found, notes) = read(text).unwrap();
        assert!(found == rows && notes.contains(note), "{text}: {found}: {notes}");
    }
}

#[test]
fn damaged_rows_are_refused_with_their_place() {
    for (text, cause) in [
        ("", "there is no matrix here"),
        ("1,, / ,1, / ,,1", "line 1, column 3: a cell is empty"),
        ("1, / ,1", "line 2, column 1: a cell is empty"),
        ("1;;0 / 0;1;", "line 1, column 3: a cell is empty"),
        ("1\t\t / \t1\t", "line 2, column 1: a cell is empty"),
        ("1\t\t1 / 1\t1\t", "line 1, column 3: a cell is empty"),
        ("\"1\",\"\" / \"\",\"1\"", "a cell is empty"),
        ("| 1 | | / | | 1 |", "a cell is empty"),
        ("#N/A,1,0 / 0,1,1 / 1,0,1", "line 1, column 1: #N/A is a spreadsheet's error"),
        ("1,#REF! / 0,#REF!", "#REF!"),
        (
            "1 10 11 / 0 1 100",
            "line 2, column 1: these digits are not grouped like those on line 1",
        ),
        ("1 10 11 / 1 11 10", "these may be numbers"),
        ("110 / 01", "line 2, column 1: this row has 2 entries, and the first has 3"),
        ("3 2 / 10", "line 1, column 1: 3 by 2 is declared, and 1 by 2 follows"),
        ("2 / 2 2 / 10 / 01 / 2 2 / 11 / 01", "this declares 2 matrices"),
        ("1 0 1 / 0 1 2", "line 2, column 5: expected 0 or 1, found `2`"),
        ("1 0.5 1", "found `0.5`"),
        ("1 0 1.0e+01", "found `1.0e+01`"),
        ("[[1 0 ... 0 1]]", "`...` stands for entries that were left out"),
        ("[[1, 0], / [0, 1]", "line 1, column 1: this bracket is not closed"),
        ("[1, 0)", "this `)` closes no bracket"),
        ("[[1, 0], []]", "these brackets hold no entries"),
        ("[[1, 0], 0, 1]", "this entry is inside 1 brackets"),
        ("[1, [0, 1]]", "a bracket opens in the middle of a row"),
        ("[1 0; 1 1]'", "MATLAB's ' for the transpose"),
        ("matrix(GF(3), [[1, 0]])", "over another field"),
        ("P1 / 2 2 / 1 0 / 0 1", "this is a PBM image"),
        ("4 2 27 /  / 0 -1 22 -1 / 17 0 -1 3", "line 3, column 1: this is a quasi-cyclic"),
    ] {
        refuses(text, cause);
    }
}

#[test]
fn damaged_lists_are_refused_with_their_place() {
    for (entries, cause) in [
        ("% Field: GF(5) / 1 1 0", "line 2, column 10: this matrix is over `GF(5)`"),
        ("% Ring: Z(4) / 1 1 0", "over `Z(4)`"),
        ("2 3", "expected the numbers of rows, columns and entries"),
        ("2 3 1 / 3 1 1", "line 3, column 1: row 3 is beyond the 2"),
        ("2 3 1 / 1 0 1", "line 3, column 3: there is no column 0"),
        ("2 3 1 / 1 1", "expected a row, a column and a value"),
        ("2 3 1 / 1 1 0.5", "expected an integer"),
        ("2 3 2 / 1 1 1", "the file ends before entry 2 of the 2"),
        ("2 3 1 / 1 1 1 / 2 2 1", "line 4, column 1: expected nothing after"),
        ("2 99999999999999999999 0", "is too large"),
    ] {
        refuses(&format!("{COORDINATES} / {entries}"), cause);
    }
    refuses("%%MatrixMarket matrix coordinate complex general / 1 1 0", "found `complex`");
    refuses(
        "%%MatrixMarket matrix coordinate pattern symmetric / 2 2 2 / 2 1 / 1 2",
        "only one triangle",
    );
    refuses("%%MatrixMarket matrix coordinate pattern symmetric / 2 3 0", "cannot be 2 by 3");
    refuses("2 3 M / 1 1 1", "the file ends before the line `0 0 0`");
    refuses("2 3 M / 0 0 0 / 1 1 1", "expected nothing after `0 0 0`");
    for (right, wrong, cause) in [
        (
            "1 2 / 2 3",
            "1 3 / 2 3",
            "line 8, column 3: row 1 lists column 3, but that column does not",
        ),
        ("1 2 / 2 3", "1 2 / 3 3", "column 3 is listed twice"),
        ("1 2 / 2 3", "1 2", "the file ends before the alist's list for row 2"),
        ("1 2 / 2 3", "1 2 / 2 3 / 1", "expected nothing after"),
        ("1 / 1 2 / 2 / ", "1 / 1 2 / 1 / ", "more columns list row 1 than its weight of 2"),
        (
            "1 / 1 2 / 2 / ",
            "1 / 1 / 2 / ",
            "line 6, column 1: column 2 has weight 2, and this lists 1",
        ),
        ("1 2 1", "1 3 1", "declares 2 as a column's largest weight"),
    ] {
        refuses(&ALIST.replace(right, wrong), cause);
    }
}

#[test]
fn a_size_beyond_the_memory_is_refused() {
    let size = "2000000000 2000000000";
    for text in [
        format!("{size}\n1 0 1"),
        format!("{size} M"),
        format!("{size}\n3 3"),
        format!("{COORDINATES}\n{size} 1"),
    ] {
        assert!(
            matches!(read_matrix(text.as_bytes()), Err(Error::MatrixTooLarge { .. })),
            "{text}"
        );
    }
}

fn written(matrix: &Matrix, format: MatrixFormat) -> String {
    let mut text = Vec::new();
    write_matrix(&mut text, matrix, format).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn each_format_is_written_as_its_makers_define_it() {
    let matrix = Matrix::from_rows(&[[1, 1, 0], [0, 1, 1]]).unwrap();
    let ones = "1 1 1 / 1 2 1 / 2 2 1 / 2 3 1";
    for (name, expected) in [
        ("rows", "110 / 011".into()),
        ("mtx", format!("{COORDINATES} / % Field: GF(2) / 2 3 4 / {ones}")),
        ("alist", "3 2 / 2 2 / 1 2 1 / 2 2 / 1 0 / 1 2 / 2 0 / 1 2 / 2 3".into()),
        ("SMS", format!("2 3 M / {ones} / 0 0 0")),
    ] {
        assert_eq!(
            written(&matrix, MatrixFormat::named(name).unwrap()),
            expected.replace(" / ", "\n") + "\n"
        );
    }
}

#[test]
fn what_is_written_is_read_back() {
    let (mut rng, sizes) = (Rng::with_seed(1), [0, 1, 2, 3, 10, 11, 63, 64, 65, 130]);
    for (rows, columns) in sizes.into_iter().flat_map(|rows| sizes.map(|columns| (rows, columns))) {
        for density in [0.0, 0.1, 0.5, 1.0] {
            let mut matrix = Matrix::zero(rows, columns).unwrap();
            (0..rows * columns)
                .for_each(|i| matrix.set(i / columns, i % columns, rng.f64() < density).unwrap());
            for &format in MatrixFormat::ALL {
                if (rows, columns, format) == (0, 0, MatrixFormat::Alist) {
                    assert!(write_matrix(Vec::new(), &matrix, format).is_err());
                    continue;
                }
                let text = written(&matrix, format);
                assert_eq!(
                    read_matrix_with_notes(text.as_bytes()),
                    Ok((matrix.clone(), vec![])),
                    "{text}"
                );
            }
        }
    }
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_matrices_have_their_ranks() {
    for (path, expected) in [
        ("matrix-files/QX80.mtx", [32, 80, 31]),
        ("matrix-files/chains.sms", [10, 10, 8]),
        ("matrix-files/DEBUG_6_3.alist", [3, 6, 3]),
        ("matrix-files/LDPC_N49_K24.alist", [28, 49, 25]),
        ("matrix/AES.txt", [32, 32, 32]),
    ] {
        let (matrix, notes) = read_matrix_with_notes(&common::data(path)[..]).unwrap();
        let rank = matrix.rank(&Context::new().unwrap()).unwrap();
        assert_eq!(([matrix.rows(), matrix.columns(), rank], notes), (expected, vec![]), "{path}");
    }
}
