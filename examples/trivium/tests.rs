//! The example against the cipher's specification and against published results.

use super::*;

fn solved(line: &str) -> (Anf, Variables) {
    solve(&Args::parse_from(format!("trivium {line}").split(' ')), &Context::new().unwrap())
        .unwrap()
}

fn data(name: &str) -> String {
    std::fs::read_to_string(format!(
        "{}/trivium/{name}",
        std::env::var("MULTANF_DATA").expect("MULTANF_DATA names the data folder")
    ))
    .unwrap()
}

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().skip(1).map(|line| line.split('\t').collect())
}

/// The cipher on its 288 numbered state bits.
fn specification(inputs: &[bool], clocks: usize) -> bool {
    let mut s = [false; 289];
    s[1..=80].copy_from_slice(&inputs[..80]);
    s[94..=173].copy_from_slice(&inputs[80..]);
    s[286..].fill(true);
    for _ in 0..clocks {
        let fed = [
            s[243] ^ s[288] ^ s[286] & s[287] ^ s[69],
            s[66] ^ s[93] ^ s[91] & s[92] ^ s[171],
            s[162] ^ s[177] ^ s[175] & s[176] ^ s[264],
        ];
        s.rotate_right(1);
        [s[1], s[94], s[178]] = fed;
    }
    s[66] ^ s[93] ^ s[162] ^ s[177] ^ s[243] ^ s[288]
}

#[test]
fn polynomials_agree_with_the_specification() {
    let mut rng = fastrand::Rng::with_seed(1);
    let names: Variables = "k0-k79, v0-v79".parse().unwrap();
    for line in [
        "0",
        "65",
        "66",
        "67",
        "300",
        "360 --free k0-k9,v3",
        "361 --free k0-k9,v3",
        "1152 --free v79,k3-k12",
    ] {
        let ((p, free), clocks) =
            (solved(&format!("--clocks {line}")), line.split(' ').next().unwrap().parse().unwrap());
        for _ in 0..20 {
            let inputs = Vec::from_iter(
                (0..160).map(|input| free.index(&names.name(input)).is_some() && rng.bool()),
            );
            assert_eq!(
                p.evaluate(|variable| inputs[names.index(&free.name(variable)).unwrap() as usize]),
                specification(&inputs, clocks),
                "{line}"
            );
        }
    }
}

#[test]
fn superpolys_are_cube_sums() {
    for clocks in [250, 400] {
        let (p, _) = solved(&format!("--clocks {clocks} --free k10-k15 --cube 12,40"));
        for key in 0..64 {
            let inputs = |cube: usize| {
                Vec::from_iter((0..160).map(|i| {
                    (10..16).contains(&i) && key >> (i - 10) & 1 == 1
                        || i == 92 && cube & 1 == 1
                        || i == 120 && cube >= 2
                }))
            };
            assert_eq!(
                p.evaluate(|variable| key >> variable & 1 == 1),
                (0..4).fold(false, |sum, cube| sum ^ specification(&inputs(cube), clocks))
            );
        }
    }
}

#[test]
fn bad_options_are_errors() {
    for line in ["--free k80", "--cube 80", "--cube 1,1", "--free v1 --cube 1", "--key 123"] {
        assert!(
            solve(
                &Args::parse_from(format!("trivium --clocks 9 {line}").split(' ')),
                &Context::new().unwrap()
            )
            .is_err(),
            "{line}"
        );
    }
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_symbolic_sizes() {
    for row in rows(&data("symbolic-sizes.tsv")) {
        let (p, _) = solved(&format!("--clocks {}", row[0]));
        assert_eq!(
            (p.terms(), p.degree()),
            (row[1].parse().unwrap(), row[2].parse().ok()),
            "{row:?}"
        );
    }
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_cubes_of_dinur_and_shamir() {
    for row in rows(&data("dinur-shamir-cubes.tsv")) {
        let mut terms = Vec::from_iter(row[0].split('+'));
        // Some key bits that the superpoly lacks are free too, and must drop out.
        let free = Vec::from_iter(
            terms.iter().copied().filter(|term| *term != "1").chain(["k5", "k70", "k79"]),
        )
        .join(",");
        terms.sort_by_key(|term| *term == "1");
        let (p, variables) =
            solved(&format!("--clocks {} --cube {} --free {free}", row[2], row[1]));
        assert_eq!(variables.display(&p).to_string(), terms.join(" + "));
    }
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_estream_vectors() {
    let vectors = data("trivium-80.80.test-vectors");
    assert_eq!(vectors.matches("vector#").count(), 84);
    for vector in vectors.split("vector#").skip(1) {
        let field =
            |name: &str| vector.split(name).nth(1).unwrap().split_whitespace().next().unwrap();
        let bit = |i: usize| {
            !solved(&format!(
                "--clocks {} --key {} --iv {}",
                1152 + i,
                field("key = "),
                field("IV = ")
            ))
            .0
            .is_zero()
        };
        let bytes = (0..16).map(|byte| {
            format!("{:02X}", (0..8).map(|i| u8::from(bit(8 * byte + i)) << i).sum::<u8>())
        });
        assert_eq!(String::from_iter(bytes), field("stream[0..63] = "));
    }
}
