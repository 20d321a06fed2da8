//! The core that the measurements run on.

use anyhow::{Result, ensure};
use core_affinity::CoreId;
use std::path::Path;

/// A number that is higher for a faster kind of core, from Linux's `/sys/devices`.
fn speed(devices: &Path, core: usize) -> (bool, u64) {
    let read = |file: &str| std::fs::read_to_string(devices.join(file)).unwrap_or_default();
    // Intel lists its large cores, as in `0-7,16`. Others give each core's capacity or highest clock.
    let is_listed = read("cpu_core/cpus").trim().split(',').any(|range| {
        let (low, high) = range.split_once('-').unwrap_or((range, range));
        low.parse()
            .ok()
            .zip(high.parse().ok())
            .is_some_and(|(low, high)| (low..=high).contains(&core))
    });
    let number =
        |file| read(&format!("system/cpu/cpu{core}/{file}")).trim().parse().unwrap_or(0u64);
    (is_listed, number("cpu_capacity") << 32 | number("cpufreq/cpuinfo_max_freq"))
}

/// The last of the fastest, since the first cores take most interrupts. Where no speed is known
/// and cores may differ in kind, the fast ones come first.
fn fastest(devices: &Path, cores: &[usize]) -> Option<usize> {
    if cfg!(windows) {
        return cores.get(2).or(cores.last()).copied();
    }
    cores.iter().copied().max_by_key(|&core| speed(devices, core))
}

/// Keeps this thread on the core that was asked for, or on a fast one. `None` if the system refuses.
pub fn pin(asked: Option<usize>) -> Result<Option<usize>> {
    let cores =
        Vec::from_iter(core_affinity::get_core_ids().into_iter().flatten().map(|core| core.id));
    if let Some(core) = asked {
        ensure!(
            cores.contains(&core),
            "--core {core}: this process may run on the cores {cores:?}"
        );
    }
    let core = asked.or_else(|| fastest(Path::new("/sys/devices"), &cores));
    Ok(core.filter(|&id| core_affinity::set_for_current(CoreId { id })))
}

pub fn describe(core: Option<usize>) -> String {
    core.map_or("one unpinned core".into(), |core| format!("one pinned core (number {core})"))
}

#[cfg(all(test, unix))]
#[test]
fn a_fast_core_is_preferred() {
    for (file, text, expected) in [
        ("none", "", 3),
        ("cpu_core/cpus", "0-1\n", 1),
        ("cpu_core/cpus", "0,2\n", 2),
        ("system/cpu/cpu0/cpu_capacity", "1024\n", 0),
        ("system/cpu/cpu2/cpufreq/cpuinfo_max_freq", "5100000\n", 2),
    ] {
        let devices = tempfile::tempdir().unwrap();
        let path = devices.path().join(file);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
        assert_eq!(fastest(devices.path(), &[0, 1, 2, 3]), Some(expected), "{file}");
    }
}
