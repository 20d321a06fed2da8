//! The memory that Linux and the process's control groups have left.

use std::path::Path;

type Files<'a> = &'a dyn Fn(&str) -> Option<String>;

/// Where one version of control groups keeps its figures.
struct Version {
    root: &'static str,
    limit: &'static str,
    /// The counters of the memory that cannot be dropped under pressure, as cached files can.
    held: [&'static str; 2],
}

const V1: Version = Version {
    root: "/sys/fs/cgroup/memory",
    limit: "memory.limit_in_bytes",
    held: ["total_rss ", "total_shmem "],
};
const V2: Version =
    Version { root: "/sys/fs/cgroup", limit: "memory.max", held: ["anon ", "shmem "] };

fn field(text: &str, key: &str) -> Option<usize> {
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}

/// `None` where the system does not tell.
pub(crate) fn bytes() -> Option<usize> {
    by(&|path| std::fs::read_to_string(path).ok())
}

fn by(read: Files) -> Option<usize> {
    let system = read("/proc/meminfo")?;
    let kib =
        field(&system, "MemAvailable:")?.saturating_add(field(&system, "SwapFree:").unwrap_or(0));
    let mut left = kib.saturating_mul(1024);
    for line in read("/proc/self/cgroup").unwrap_or_default().lines() {
        let (version, own) = match line.split_once(':').and_then(|(_, rest)| rest.split_once(':')) {
            Some(("", own)) => (&V2, own),
            Some((controllers, own)) if controllers.split(',').any(|name| name == "memory") => {
                (&V1, own)
            }
            _ => continue,
        };
        // In a container the group's own folder may be the root, which is among these.
        for group in Path::new(own).ancestors() {
            let file = |name: &str| {
                read(&format!(
                    "{}{}/{name}",
                    version.root,
                    group.to_string_lossy().trim_end_matches('/')
                ))
            };
            let Some(limit) = file(version.limit).and_then(|limit| field(&limit, "")) else {
                continue;
            };
            let counters = file("memory.stat").unwrap_or_default();
            left =
                left.min(version.held.iter().fold(limit, |left, key| {
                    left.saturating_sub(field(&counters, key).unwrap_or(0))
                }));
        }
    }
    Some(left)
}

#[cfg(test)]
mod tests {
    use super::by;

    #[test]
    fn a_system_that_does_not_tell_sets_no_bound() {
        assert_eq!(by(&|_| None), None);
    }

    #[test]
    fn the_tightest_group_of_either_version_counts() {
        let files = [
            ("/proc/meminfo", "MemAvailable: 8 kB\nSwapFree: 2 kB"),
            ("/sys/fs/cgroup/a/b/memory.max", "max"),
            ("/sys/fs/cgroup/a/memory.max", "5000"),
            ("/sys/fs/cgroup/a/memory.stat", "anon 1000\nfile 3500\nshmem_thp 1\nshmem 3000"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "7000"),
            (
                "/sys/fs/cgroup/memory/memory.stat",
                "rss 1\ntotal_rss_huge 9\ntotal_rss 2000\ntotal_shmem 500",
            ),
        ];
        for (groups, left) in
            [("", 10240), ("0::/a/b", 1000), ("5:cpu:/a\n4:hugetlb,memory:/docker/1\n0::/", 4500)]
        {
            let read = |path: &str| {
                files
                    .iter()
                    .chain(&[("/proc/self/cgroup", groups)])
                    .find(|file| file.0 == path)
                    .map(|file| file.1.into())
            };
            assert_eq!(by(&read), Some(left), "{groups}");
        }
    }
}
