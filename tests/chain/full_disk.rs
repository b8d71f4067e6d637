//! A full disk on either side loses nothing and doubles nothing.
//!
//! The disk is a small tmpfs. Where mounting is not allowed, a limit on the size of files stands in for it.

use crate::camp::{Camp, PLOT, is_on_postgres, stems, wait_until};
use crate::postgres::Cluster;
use standbook_field::crew::{Crew, Progress, Refusal};
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

struct Disk {
    folder: PathBuf,
    /// Unmounts it when its input closes, as it does even if the tests are killed.
    janitor: Child,
    is_mounted: bool,
}

impl Disk {
    fn at(folder: PathBuf) -> Self {
        fs::create_dir(&folder).unwrap();
        let script = r#"mount -t tmpfs -o size=16m standbook-test "$0" && echo mounted && { read _; umount -l "$0"; }"#;
        let mut janitor = Command::new("sh");
        janitor.args(["-c", script]).arg(&folder).process_group(0);
        let mut janitor = janitor.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let is_mounted = BufReader::new(janitor.stdout.take().unwrap()).lines().next().is_some();
        Disk { folder, janitor, is_mounted }
    }

    /// Leaves so much room, or limits the files of the processes that start from now on.
    fn fill(&self, camp: &mut Camp, room_kb: u64) {
        if self.is_mounted {
            let mut ballast = File::create(self.folder.join("ballast")).unwrap();
            let full = io::copy(&mut io::repeat(1).take(17 << 20), &mut ballast).unwrap_err();
            assert_eq!(full.kind(), io::ErrorKind::StorageFull);
            ballast.set_len(ballast.metadata().unwrap().len() - room_kb * 1024).unwrap();
        } else {
            camp.most_file_kb = Some(room_kb);
        }
    }

    fn clear(&self, camp: &mut Camp) {
        camp.most_file_kb = None;
        let _ = fs::remove_file(self.folder.join("ballast"));
    }
}

impl Drop for Disk {
    fn drop(&mut self) {
        let _ = self.janitor.wait();
    }
}

#[test]
fn a_central_whose_disk_is_full_confirms_nothing_more_and_carries_on_once_there_is_room() {
    const STEMS: usize = 12_000;
    // A cluster of its own, since the others' checkpoints would fail too.
    let (mut camp, cluster) = (Camp::empty(), is_on_postgres().then(|| Cluster::start("fsync = off")));
    let disk = Disk::at(camp.path("central"));
    match &cluster {
        None => camp.init(""),
        Some(_) if !disk.is_mounted => return println!("skipped: PostgreSQL's disk cannot be filled without mounting"),
        Some(cluster) => {
            let (database, space) = (cluster.new_database(), camp.path("central/space"));
            camp.init(&format!("--database {database}"));
            fs::create_dir(&space).unwrap();
            for folder in [&space, &camp.path("")] {
                std::os::unix::fs::chown(folder, Some(cluster.folder.metadata().unwrap().uid()), None).unwrap();
            }
            cluster.sql(&database, &format!("CREATE TABLESPACE small LOCATION '{}'", space.display()));
            cluster.sql(&database, "ALTER TABLE segments SET TABLESPACE small");
        }
    }
    camp.serve();
    camp.join("tablet");
    camp.record_stems("tablet", 0..STEMS);
    camp.kill_central();
    camp.ok("central status central");
    disk.fill(&mut camp, if cluster.is_some() { 40 } else { 120 });
    let address = camp.serve();
    camp.most_file_kb = None;

    camp.fails("sync tablet --once", &["cannot be used just now", "records are safe"]);
    let waiting = camp.waiting("tablet") as usize;
    assert!((1..STEMS).contains(&waiting), "{waiting}");
    assert_eq!(camp.exported("trees.csv"), stems(0..STEMS - waiting));
    assert!(crate::running::health(&address).contains("last_write_failed"));
    disk.clear(&mut camp);
    if !disk.is_mounted {
        camp.serve();
    }
    camp.ok("sync tablet --once");
    assert_eq!(camp.exported("trees.csv"), stems(0..STEMS));
}

#[test]
fn a_device_whose_disk_is_full_says_so_keeps_what_it_had_and_carries_on_once_there_is_room() {
    let mut camp = Camp::serving();
    let disk = Disk::at(camp.path("tablet"));
    camp.join("tablet");
    // While the store is open its write-ahead log stays long, so that any write to it is past a limit on size.
    let _open = (!disk.is_mounted).then(|| standbook_field::Device::open(&camp.path("tablet")).unwrap());
    camp.record_stems("tablet", 0..2000);
    camp.write("more", &[PLOT, ("trees.csv", &stems(2000..4000))]);

    // There is room to open the store, and for one or two small writes.
    disk.fill(&mut camp, 40);
    let cause = if disk.is_mounted { "space" } else { "check the disk" };
    camp.fails("device import tablet more", &[cause]);
    camp.fails("sync tablet --once", &[cause]);
    let waiting = camp.waiting("tablet");
    assert!((1..=2001).contains(&waiting) && camp.json("device status tablet")["changes"] == 2001);
    let requests = camp.relay.requests();
    let daemon = camp.spawn("sync tablet");
    wait_until(|| camp.relay.requests() > requests);

    disk.clear(&mut camp);
    let _daemon = if disk.is_mounted { daemon } else { camp.spawn("sync tablet") };
    camp.ok("device import tablet more");
    wait_until(|| camp.waiting("tablet") == 0);
    assert_eq!(camp.exported("trees.csv"), stems(0..4000));
}

#[test]
fn a_crew_whose_disk_is_full_is_told_so_and_keeps_its_stems_and_its_draft() {
    let mut camp = Camp::serving();
    let disk = Disk::at(camp.path("tablet"));
    if !disk.is_mounted {
        return println!("skipped: this process's own disk cannot be filled without mounting");
    }
    camp.join("tablet");
    camp.record_stems("tablet", 1..3);
    let mut crew = Crew::open(&camp.path("tablet")).unwrap();
    let visit = crew.visits().unwrap()[0].id;
    crew.set_progress(visit, Progress::InProgress, "").unwrap();
    let mut draft = crew.tally(visit, 0).unwrap().draft;
    draft.entry.dbh_cm = "26,5".into();
    crew.keep_draft(visit, &draft).unwrap();
    let before = crew.tally(visit, 9).unwrap();

    disk.fill(&mut camp, 0);
    assert_eq!(crew.free_mb(), Some(0));
    assert_eq!(crew.save_stem(visit, None, &draft.entry, ""), Err(Refusal::DiskFull));
    assert_eq!(crew.add_photo(visit, &crate::photos::jpeg(50_000, 1), ""), Err(Refusal::DiskFull));
    assert_eq!(crew.complete_visit(visit, "", ""), Err(Refusal::DiskFull));
    assert_eq!(crew.tally(visit, 9).unwrap(), before);

    disk.clear(&mut camp);
    crew.save_stem(visit, None, &draft.entry, "").unwrap();
    camp.ok("sync tablet --once");
    assert!(camp.exported("trees.csv").ends_with("1,42.5,\nA1,2026,2,79.5,\nA1,2026,3,26.5,live\n"));
}

#[test]
fn a_backup_that_does_not_fit_is_not_taken_for_one() {
    let mut camp = Camp::set_up("");
    let disk = Disk::at(camp.path("card"));
    disk.fill(&mut camp, 60);
    camp.fails("central backup central card/backup", &["space"]);
    disk.clear(&mut camp);
    camp.fails("central restore card/backup restored", &["is not a central"]);
    camp.ok("central backup central card/backup");
}
