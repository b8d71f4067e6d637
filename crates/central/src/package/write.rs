//! Making a package.

use super::archive::Tally;
use super::lines::{Labels, write_segment};
use super::manifest::{FORMAT, Log, Manifest, Revoked};
use super::{FOLDER, MANIFEST, PHOTOS, RELEASE, REPORT, RESULT, SIGNATURE, WORKBOOK, photos};
use crate::merged::project_files;
use crate::{Central, Error};
use chrono::{Datelike, SecondsFormat, Timelike, Utc};
use serde::Serialize;
use standbook_accounting::account;
use standbook_figures::Spreadsheet;
use standbook_records::Fault;
use standbook_records::changes::{Author, Ledger, ProjectId};
use standbook_sync::{Segment, manifest as signing};
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Seek, Write};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// What went into a package.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Packaged {
    /// See [`Central::revision`].
    pub revision: u64,
    /// How many records count.
    pub records: usize,
    /// What the coordinator should know before sending it.
    pub warnings: Vec<String>,
}

impl Central {
    /// The fingerprint of central's key, which verifying one of its packages shows too.
    pub fn fingerprint(&self) -> String {
        signing::fingerprint(self.author())
    }

    /// Writes a project as it stands to a zip file that [`verify_package`](crate::verify_package) can check. No personal
    /// data is in it. If the project has no result yet, its faults are reported before anything is written.
    pub fn package(&self, project: ProjectId, out: impl Write + Seek) -> Result<Packaged, Error> {
        self.package_at(project, u64::MAX, out)
    }

    /// As [`Central::package`], with the logs as they stood at a revision.
    pub(crate) fn package_at(
        &self,
        project: ProjectId,
        last_revision: u64,
        out: impl Write + Seek,
    ) -> Result<Packaged, Error> {
        self.revision(project)?;
        // Everything is made from this one reading of the logs, whatever arrives meanwhile.
        let (mut ledger, mut revision) = (Ledger::new(self.author()), 0);
        let mut segments: BTreeMap<Author, Vec<Vec<u8>>> = BTreeMap::new();
        self.storage.segments(project, 0, None, &mut |number, bytes| {
            if number > last_revision {
                return Ok(());
            }
            let segment = Segment::verify(bytes)?;
            segment.changes().for_each(|(link, change)| ledger.add(segment.author(), link, change));
            segments.entry(segment.author()).or_default().push(bytes.to_vec());
            revision = number;
            Ok(())
        })?;
        let mut folder = project_files(&ledger)?;
        let assembly = ledger.assemble(folder.settings.schema(), None);
        folder.tables = assembly.tables;
        let account = account(&folder)?;
        let (mut report, provisional) = (account.report(), super::result::provisional(assembly.clashes.len()));
        report.warnings.extend(provisional.clone());
        let workbook = standbook_formats::workbook_of(&account.spreadsheet(Spreadsheet::MOST_ROWS), &report)?;

        let mut writer = Writer::new(out);
        writer.add(RESULT, &json(&report))?;
        writer.add(REPORT, standbook_formats::monitoring_report(&account, &report).as_bytes())?;
        writer.add(WORKBOOK, &workbook)?;
        for (name, bytes) in standbook_formats::project_files(&folder)? {
            writer.add(&format!("{FOLDER}{name}"), &bytes)?;
        }
        let (mut labels, mut logs) = (Labels::new(&ledger, folder.settings.schema()), Vec::new());
        for (author, segments) in segments {
            let (mut log, mut text) = (self.log_of(author)?, Vec::new());
            for bytes in segments {
                let segment = Segment::trust(&bytes)?;
                write_segment(&mut text, &segment, &mut labels);
                log.last_change = log.last_change.max(segment.end().number);
            }
            writer.add(&log.file, &text)?;
            logs.push(log);
        }
        let mut photos_lacking = BTreeSet::new();
        for (path, copies) in photos::due(&ledger, folder.settings.schema()) {
            match copies.iter().find_map(|photo| self.read_photo(project, photo).transpose()).transpose()? {
                Some(picture) => writer.add(&path, &picture)?,
                None => photos_lacking.extend([path]),
            }
        }
        let revoked = self.revoked(project)?;
        let mut warnings: Vec<String> = revoked.iter().map(Revoked::warning).collect();
        if let count @ 1.. = photos_lacking.len() {
            warnings.push(format!("photos have not reached central, or are damaged there, and are left out: {count}"));
        }
        warnings.extend(provisional);

        let manifest = json(&Manifest {
            format: FORMAT,
            release: RELEASE.to_owned(),
            made: Utc::now().to_rfc3339_opts(SecondsFormat::Secs, true),
            central: self.author(),
            project,
            name: folder.settings.name().to_owned(),
            revision,
            logs,
            photos_lacking,
            revoked,
            files: std::mem::take(&mut writer.hashes),
        });
        writer.add(MANIFEST, &manifest)?;
        writer.add(SIGNATURE, (hex::encode(signing::sign(&self.keys.signing, &manifest)) + "\n").as_bytes())?;
        writer.zip.finish().map_err(io::Error::from).and_then(|mut out| out.flush()).map_err(unwritable)?;
        Ok(Packaged { revision, records: folder.tables.iter().map(|table| table.len()).sum(), warnings })
    }

    fn revoked(&self, project: ProjectId) -> Result<Vec<Revoked>, Error> {
        let mut revoked = Vec::new();
        for enrolled in self.storage.devices(project)? {
            let quarantined_until = self.storage.detained(enrolled.device)?.iter().map(|it| it.end.number).max();
            if enrolled.revoked_s.is_some() || quarantined_until.is_some() {
                revoked.push(Revoked { device: enrolled.device, crew: enrolled.crew, quarantined_until });
            }
        }
        Ok(revoked)
    }

    fn log_of(&self, author: Author) -> Result<Log, Error> {
        let (file, crew) = if author == self.author() {
            ("logs/coordinators.jsonl".to_owned(), None)
        } else {
            let crew = self.storage.device(author)?.map(|device| device.crew);
            (format!("logs/device-{author}.jsonl"), Some(crew.unwrap_or_default()))
        };
        Ok(Log { file, author, crew, last_change: 0 })
    }
}

fn json(value: &impl Serialize) -> Vec<u8> {
    let mut bytes = serde_json::to_vec_pretty(value).expect("results and manifests have only text for keys");
    bytes.push(b'\n');
    bytes
}

fn unwritable(error: io::Error) -> Fault {
    Fault::new(format!("the package cannot be written: {error}"), "Check that the disk has room")
}

struct Writer<W: Write + Seek> {
    zip: ZipWriter<W>,
    options: SimpleFileOptions,
    tally: Tally,
    hashes: BTreeMap<String, String>,
}

impl<W: Write + Seek> Writer<W> {
    fn new(out: W) -> Self {
        let now = chrono::Local::now();
        let [month, day, hour, minute] = [now.month(), now.day(), now.hour(), now.minute()].map(|part| part as u8);
        let time = zip::DateTime::from_date_and_time(now.year() as u16, month, day, hour, minute, 0);
        let options = SimpleFileOptions::default().last_modified_time(time.unwrap_or_default());
        Writer { zip: ZipWriter::new(out), options, tally: Tally::default(), hashes: BTreeMap::new() }
    }

    fn add(&mut self, path: &str, bytes: &[u8]) -> Result<(), Fault> {
        self.tally.count(path, bytes.len() as u64)?;
        let is_packed = path == WORKBOOK || path.starts_with(PHOTOS);
        let method = if is_packed { CompressionMethod::Stored } else { CompressionMethod::Deflated };
        let started = self.zip.start_file(path, self.options.compression_method(method)).map_err(io::Error::from);
        started.and_then(|()| self.zip.write_all(bytes)).map_err(unwritable)?;
        self.hashes.insert(path.to_owned(), blake3::hash(bytes).to_string());
        Ok(())
    }
}
