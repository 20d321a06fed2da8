//! `circuit table`.

use crate::output::{Output, progress_bar, value};
use anyhow::Result;
use multanf_circuits::{BuildOptions, Multipliers};
use std::io::Write;

/// The figures of Table 4 in Find and Peralta, "Smaller Circuits for Binary Polynomial
/// Multiplication": terms, then gates and depth, then gates and depth without interpolation.
#[rustfmt::skip]
const PAPER: [[usize; 5]; 115] = [
    [2, 5, 2, 5, 2], [3, 13, 3, 13, 3], [4, 25, 4, 25, 4], [5, 41, 5, 41, 5], [6, 57, 6, 57, 6], [7, 81, 7, 81, 7], [8, 100, 7, 100, 7],
    [9, 126, 7, 126, 7], [10, 154, 8, 154, 8], [11, 186, 7, 186, 7], [12, 207, 8, 207, 8], [13, 255, 9, 255, 9],
    [14, 289, 9, 289, 9], [15, 312, 13, 312, 13], [16, 349, 9, 349, 9], [17, 406, 9, 406, 9], [18, 438, 9, 438, 9],
    [19, 495, 15, 495, 15], [20, 522, 14, 522, 14], [21, 573, 14, 573, 14], [22, 632, 10, 632, 10], [23, 675, 11, 675, 11],
    [24, 702, 11, 702, 11], [25, 784, 14, 784, 14], [26, 853, 12, 853, 12], [27, 912, 10, 912, 10], [28, 944, 15, 944, 15],
    [29, 1009, 16, 1009, 16], [30, 1038, 16, 1038, 16], [31, 1113, 15, 1113, 15], [32, 1156, 12, 1156, 12],
    [33, 1271, 12, 1271, 12], [34, 1333, 12, 1333, 12], [35, 1392, 11, 1392, 11], [36, 1428, 12, 1428, 12],
    [37, 1552, 18, 1552, 18], [38, 1604, 16, 1604, 16], [39, 1669, 17, 1669, 17], [40, 1703, 17, 1703, 17],
    [41, 1806, 17, 1806, 17], [42, 1862, 17, 1862, 17], [43, 1982, 16, 1982, 16], [44, 2036, 13, 2036, 13],
    [45, 2105, 17, 2105, 17], [46, 2179, 17, 2179, 17], [47, 2228, 13, 2228, 13], [48, 2259, 14, 2259, 14],
    [49, 2436, 17, 2436, 17], [50, 2523, 23, 2523, 23], [51, 2663, 16, 2663, 16], [52, 2725, 15, 2725, 15],
    [53, 2841, 24, 2841, 24], [54, 2878, 24, 2878, 24], [55, 2987, 18, 2987, 18], [56, 3022, 18, 3022, 18],
    [57, 3145, 18, 3145, 18], [58, 3212, 19, 3212, 19], [59, 3273, 18, 3273, 18], [60, 3306, 19, 3306, 19],
    [61, 3472, 18, 3472, 18], [62, 3553, 18, 3553, 18], [63, 3626, 18, 3626, 18], [64, 3673, 15, 3673, 15],
    [65, 3919, 45, 3920, 15], [66, 3998, 45, 4041, 15], [67, 4075, 45, 4152, 14], [68, 4153, 45, 4220, 14],
    [69, 4271, 47, 4353, 14], [70, 4332, 47, 4417, 14], [71, 4449, 47, 4478, 26], [72, 4510, 26, 4510, 26],
    [73, 4654, 48, 4781, 24], [74, 4813, 24, 4813, 24], [75, 4847, 24, 4847, 24], [76, 5050, 51, 5075, 19],
    [77, 5186, 51, 5198, 19], [78, 5255, 19, 5255, 19], [79, 5329, 20, 5329, 20], [80, 5366, 20, 5366, 20],
    [81, 5578, 56, 5593, 20], [82, 5655, 56, 5702, 20], [83, 5760, 56, 5769, 20], [84, 5804, 20, 5804, 20],
    [85, 5913, 56, 6118, 19], [86, 6015, 56, 6224, 20], [87, 6128, 57, 6344, 19], [88, 6210, 57, 6413, 16],
    [89, 6322, 57, 6516, 29], [90, 6443, 58, 6550, 29], [91, 6497, 57, 6776, 20], [92, 6623, 57, 6842, 19],
    [93, 6790, 60, 6929, 19], [94, 6883, 60, 7010, 16], [95, 7049, 60, 7073, 17], [96, 7110, 17, 7110, 17],
    [97, 7296, 60, 7465, 20], [98, 7481, 60, 7636, 25], [99, 7611, 63, 7801, 25], [100, 7740, 63, 7847, 25],
    [101, 7873, 63, 8197, 27], [102, 7977, 63, 8318, 27], [103, 8057, 63, 8361, 25], [104, 8160, 63, 8398, 25],
    [105, 8329, 70, 8435, 25], [106, 8406, 70, 8861, 27], [107, 8574, 70, 8904, 27], [108, 8719, 67, 8947, 27],
    [109, 8813, 67, 9221, 20], [135, 12273, 81, 12988, 47], [136, 12360, 81, 13061, 47], [137, 12491, 81, 13332, 49],
    [189, 20621, 108, 21745, 22], [191, 21014, 108, 21910, 19], [233, 29058, 129, 31365, 26], [283, 38555, 153, 42316, 53],
];

const COLUMNS: [&str; 10] = [
    "terms",
    "gates",
    "paper_gates",
    "depth",
    "paper_depth",
    "ands",
    "karatsuba_gates",
    "paper_karatsuba_gates",
    "karatsuba_depth",
    "paper_karatsuba_depth",
];

pub fn run(only: Option<Vec<u32>>, out: &mut Output) -> Result<()> {
    let csv = out.format(&["csv"])?.is_some();
    let rows = Vec::from_iter(
        PAPER.iter().filter(|row| only.as_ref().is_none_or(|only| only.contains(&(row[0] as u32)))),
    );
    anyhow::ensure!(!rows.is_empty(), "the table has none of these sizes");
    let mut karatsuba_only = BuildOptions::default();
    karatsuba_only.no_interpolation = true;
    let (mut all, mut karatsuba) =
        (Multipliers::new(BuildOptions::default()), Multipliers::new(karatsuba_only));
    if csv {
        writeln!(out, "{},step", COLUMNS.join(","))?;
    } else if !out.json {
        writeln!(out, "{:^6}{:^35}{:^28}", "", "all recurrences", "without interpolation")?;
        writeln!(
            out,
            " terms  gates  paper  depth  paper   ands  gates  paper  depth  paper  outermost step"
        )?;
    }
    let (bar, mut tally) = (progress_bar(rows.len() as u64), [0; 3]);
    for &[terms, gates, depth, karatsuba_gates, karatsuba_depth] in bar.wrap_iter(rows.into_iter())
    {
        let (ours, plain, step) =
            (all.build(terms)?, karatsuba.build(terms)?, all.step(terms)?.to_string());
        let row = [
            terms,
            ours.gates(),
            gates,
            ours.depth(),
            depth,
            ours.ands(),
            plain.gates(),
            karatsuba_gates,
            plain.depth(),
            karatsuba_depth,
        ];
        tally[(ours.gates().cmp(&gates) as i8 + 1) as usize] += 1;
        if out.json {
            out.record(COLUMNS.into_iter().zip(row.map(value)).chain([("step", value(step))]))?;
        } else if csv {
            writeln!(out, "{},{step}", row.map(|number| number.to_string()).join(","))?;
        } else {
            writeln!(out, "{}  {step}", row.map(|number| format!("{number:6}")).join(" "))?;
        }
    }
    if !csv && !out.json {
        writeln!(
            out,
            "Smaller than Find and Peralta's table at {} sizes, equal at {}, larger at {}.",
            tally[0], tally[1], tally[2]
        )?;
    }
    Ok(())
}
