//! The papers' own measurements.

/// Table 1 of Samajder and Sarkar: mean cycles of MultANF8, MultANF32 and MultANF64 on a Xeon X5675,
/// for 6 to 30 variables.
const TABLE_1: [[f64; 3]; 25] = [
    [498.53, 121.01, 92.73],
    [1138.23, 428.95, 199.38],
    [2273.35, 1032.89, 1022.83],
    [5013.86, 1853.20, 1276.61],
    [11055.29, 3871.94, 2437.25],
    [23608.47, 8357.06, 6010.26],
    [34680.06, 7711.84, 5341.51],
    [53976.73, 16093.17, 11153.91],
    [103962.07, 34223.26, 23296.39],
    [221928.42, 73352.13, 49992.79],
    [466755.57, 153265.65, 101450.16],
    [1014411.71, 321682.42, 212650.40],
    [2075710.70, 681210.39, 441465.78],
    [4401203.98, 1433646.38, 915821.38],
    [9786430.84, 3132142.40, 2500430.46],
    [20418478.40, 6441914.73, 5112594.99],
    [43212647.62, 13552823.50, 10629153.25],
    [89719530.45, 28183683.11, 21806265.54],
    [190141764.33, 59136263.78, 45559914.11],
    [401052397.73, 130650693.03, 106224818.55],
    [838518978.22, 299963811.34, 272976258.05],
    [1759215397.18, 646245016.94, 600701064.94],
    [3635571731.89, 1323794840.80, 1239783643.15],
    [7543793814.89, 2735720452.18, 2541063909.56],
    [15606584912.85, 5572652029.49, 5109022401.64],
];

/// The paper's cycles for one of its kernels.
pub fn product(kernel: &str, vars: u32) -> Option<f64> {
    let column = ["multanf8", "multanf32", "multanf64"].iter().position(|name| *name == kernel)?;
    Some(TABLE_1.get(vars.checked_sub(6)? as usize)?[column])
}

/// Table 2 of Bakoev: seconds for 10^9 words on a Pentium G4400 at 3.3 GHz in a 32-bit build,
/// byte-wise and bitwise, for 6, 8, ... 16 variables.
const TABLE_2: [[f64; 2]; 6] = [
    [170.804, 5.032],
    [213.741, 8.147],
    [249.073, 9.605],
    [285.577, 11.356],
    [322.185, 12.252],
    [362.497, 12.763],
];

/// Bakoev's seconds for one of his transforms, as cycles for each function.
pub fn transform(kernel: &str, vars: u32) -> Option<f64> {
    let column = ["bytewise", "bitwise"].iter().position(|name| *name == kernel)?;
    let row = TABLE_2.get(vars.checked_sub(6).filter(|above| above % 2 == 0)? as usize / 2)?;
    Some(row[column] * 3.3 * f64::from(1 << (vars - 6)))
}
