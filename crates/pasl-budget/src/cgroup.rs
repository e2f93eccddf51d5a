//! The memory that Linux's control groups leave to the process, as under Slurm, systemd or Docker.
//!
//! `/proc/self/cgroup` names the process's group in each hierarchy, and `/proc/self/mountinfo` says
//! where some part of that hierarchy can be read. The limit of every enclosing group applies too.

use std::fs::read_to_string;
use std::path::{Component, Path, PathBuf};

use procfs_core::process::MountInfo;
use procfs_core::{FromRead, ProcessCGroups};

use super::memory::number_after;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Version {
    One,
    Two,
}

/// A part of a hierarchy that controls memory.
struct Mount {
    version: Version,
    /// The group at the top of that part.
    top: PathBuf,
    directory: PathBuf,
}

/// The most that a process which now holds `held` bytes can hold, from the files under `root`.
pub(super) fn room(root: &Path, held: u64) -> Option<u64> {
    let groups = ProcessCGroups::from_file(root.join("proc/self/cgroup")).ok()?;
    let mounts = read_to_string(root.join("proc/self/mountinfo")).ok()?;
    let room_in = |mount: Mount| {
        let group = own_group(&groups, mount.version)?
            .strip_prefix(&mount.top)
            .ok()?;
        // A group outside the process's namespace is written with `..`, and cannot be read.
        if group.components().any(|part| part == Component::ParentDir) {
            return None;
        }
        let directory = root.join(mount.directory.strip_prefix("/").ok()?);
        let enclosing = group.ancestors().map(|group| directory.join(group));
        enclosing
            .filter_map(|group| room_in_group(&group, mount.version, held))
            .min()
    };
    mounts.lines().filter_map(mount).filter_map(room_in).min()
}

fn own_group(groups: &ProcessCGroups, version: Version) -> Option<&Path> {
    let group = groups.0.iter().find(|group| match version {
        Version::One => group.controllers.iter().any(|name| name == "memory"),
        Version::Two => group.controllers.is_empty(),
    });
    Some(Path::new(&group?.pathname))
}

fn mount(line: &str) -> Option<Mount> {
    let mount = MountInfo::from_line(line).ok()?;
    let version = match &*mount.fs_type {
        "cgroup2" => Version::Two,
        "cgroup" if mount.super_options.contains_key("memory") => Version::One,
        _ => return None,
    };
    // procfs leaves the kernel's escapes in paths.
    let unescaped = |path: &str| path.replace(r"\040", " ").replace(r"\134", r"\").into();
    Some(Mount {
        version,
        top: unescaped(&mount.root),
        directory: unescaped(mount.mount_point.to_str()?),
    })
}

/// A group's limit, less what its other processes hold. Cached files give way, so they do not count.
fn room_in_group(group: &Path, version: Version, held: u64) -> Option<u64> {
    let read = |name| read_to_string(group.join(name)).unwrap_or_default();
    let (limit, statistics) = (|name| read(name).trim().parse().ok(), read("memory.stat"));
    let statistic = |name| number_after(&statistics, name);
    let (limits, used) = match version {
        // The statistic covers enclosing groups that are not mounted.
        Version::One => (
            [
                limit("memory.limit_in_bytes"),
                statistic("hierarchical_memory_limit "),
            ],
            statistic("total_rss "),
        ),
        // Above `memory.high` a process is not killed, but slowed almost to a halt.
        Version::Two => (
            [limit("memory.max"), limit("memory.high")],
            statistic("anon "),
        ),
    };
    let of_others = used.unwrap_or(0).saturating_sub(held);
    Some(
        limits
            .into_iter()
            .flatten()
            .min()?
            .saturating_sub(of_others),
    )
}

#[cfg(test)]
pub(super) mod tests {
    use std::fs;
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    /// A temporary directory that stands for `/`.
    pub(crate) struct System(pub(crate) PathBuf);

    impl System {
        pub(crate) fn new(files: &[(&str, &str)]) -> Self {
            static COUNT: AtomicUsize = AtomicUsize::new(0);
            let number = COUNT.fetch_add(1, Ordering::Relaxed);
            let root = std::env::temp_dir().join(format!("pasl-{}-{number}", std::process::id()));
            for (name, text) in files {
                fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
                fs::write(root.join(name), text).unwrap();
            }
            Self(root)
        }
    }

    impl Drop for System {
        fn drop(&mut self) {
            let _ = fs::remove_dir_all(&self.0);
        }
    }

    const ONE: &str = "36 32 0:33 / /cg/memory rw shared:9 - cgroup cgroup rw,memory\n\
                       33 32 0:30 / /cg/cpu rw - cgroup cgroup rw,cpu\n";
    const TWO: &str = "42 32 0:39 / /cg rw,relatime - cgroup2 cgroup2 rw\n";

    /// The room of a process that holds 100 bytes.
    fn room_with(groups: &str, mounts: &str, files: &[(&str, &str)]) -> Option<u64> {
        let own = [
            ("proc/self/cgroup", groups),
            ("proc/self/mountinfo", mounts),
        ];
        room(&System::new(&[&own, files].concat()).0, 100)
    }

    #[test]
    fn the_least_limit_of_the_group_and_its_ancestors_holds() {
        for (own, parent, expected) in [
            ("700\n", "max\n", Some(700)),
            ("max\n", "900\n", Some(900)),
            ("900\n", "800\n", Some(800)),
            ("max\n", "max\n", None),
        ] {
            let files = [
                ("cg/slurm/job/step/memory.max", own),
                ("cg/slurm/memory.max", parent),
                ("cg/slurm/other/memory.max", "5\n"),
            ];
            assert_eq!(room_with("0::/slurm/job/step\n", TWO, &files), expected);
        }
    }

    #[test]
    fn version_one_is_read_beside_version_two() {
        let files = [
            ("cg/memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("cg/memory/job/memory.limit_in_bytes", "600\n"),
            ("cg/memory/job/step/memory.limit_in_bytes", "800\n"),
            ("cg/memory/other/memory.limit_in_bytes", "5\n"),
        ];
        let groups = "5:cpu:/other\n4:memory:/job/step\n0::/\n";
        assert_eq!(room_with(groups, &[TWO, ONE].concat(), &files), Some(600));
    }

    #[test]
    fn a_container_sees_only_its_part_of_the_hierarchy() {
        let mounts = r"36 32 0:33 /docker/a\040b /cg ro - cgroup cgroup rw,memory";
        let own = ("cg/memory.limit_in_bytes", "900\n");
        let above = ("cg/memory.stat", "hierarchical_memory_limit 500\n");
        assert_eq!(
            room_with("4:memory:/docker/a b\n", mounts, &[own]),
            Some(900)
        );
        assert_eq!(
            room_with("4:memory:/docker/a b\n", mounts, &[own, above]),
            Some(500)
        );
        assert_eq!(room_with("4:memory:/elsewhere\n", mounts, &[own]), None);
        assert_eq!(
            room_with("0::/../job\n", TWO, &[("cg/memory.max", "5\n")]),
            None
        );
    }

    #[test]
    fn other_processes_take_room_and_cached_files_do_not() {
        let files = [
            ("cg/job/memory.max", "2000\n"),
            ("cg/job/memory.high", "1000\n"),
            ("cg/job/memory.stat", "anon_thp 7\nanon 400\nfile 550\n"),
        ];
        assert_eq!(room_with("0::/job\n", TWO, &files), Some(700));
    }
}
