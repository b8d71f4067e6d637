//! Verifying a package, with nothing but the package.

use super::archive::Archive;
use super::lines::Labels;
use super::manifest::Manifest;
use super::{FOLDER, MANIFEST, PHOTOS, RELEASE, REPORT, RESULT, SIGNATURE, WORKBOOK, folder, logs, photos, result};
use crate::merged::project_files;
use serde::Serialize;
use standbook_accounting::{Project, Terms, account};
use standbook_records::Fault;
use standbook_records::changes::{Assembly, Attached, Ledger};
use standbook_sync::manifest as signing;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::io::{Read, Seek};

/// Something in a package that is not as it should be.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The file's path in the package.
    pub file: String,
    /// The record in words, or the figure of the result.
    pub record: Option<String>,
    /// The column.
    pub column: Option<String>,
    /// What is the matter, as a clause with no full stop.
    pub problem: String,
}

impl Finding {
    pub(super) fn new(file: &str, problem: impl Into<String>) -> Self {
        Finding { file: file.to_owned(), record: None, column: None, problem: problem.into() }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let column = self.column.as_ref().map(|column| format!("column {column}"));
        let place: Vec<_> = [Some(self.file.clone()), self.record.clone(), column].into_iter().flatten().collect();
        write!(f, "{}: {}.", place.join(", "), self.problem)
    }
}

/// What came of verifying a package. It passed if it has neither findings nor revisions.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Verification {
    /// The project's name.
    pub name: String,
    /// When central made the package, by its own clock.
    pub made: String,
    /// The release of Standbook that made it.
    pub release: String,
    /// The fingerprint of the key that signed the manifest; none if the signature does not hold.
    pub fingerprint: Option<String>,
    /// How many logs it has, the coordinators' among them.
    pub logs: usize,
    /// How many records count.
    pub records: usize,
    /// The totals that the logs give now, if the logs are sound and the project has a yearly result.
    pub total: Option<Terms>,
    /// What was altered, added or removed.
    pub findings: Vec<Finding>,
    /// Where this release computes something else from the logs than the other one that made the intact package.
    pub revisions: Vec<Finding>,
    /// What else a verifier should know, such as clashes that are not settled.
    pub warnings: Vec<String>,
}

/// Checks a package's signatures and chains, rebuilds its folder from its logs, and computes its result again.
///
/// The fault is for a file that is no package, is of a later format, or is past a limit.
pub fn verify_package(zip: impl Read + Seek) -> Result<Verification, Fault> {
    let mut archive = Archive::open(zip)?;
    let unreadable = |why| Fault::new(why, "Ask for the package again").in_file(MANIFEST);
    let signed = archive.read(MANIFEST).map_err(unreadable)?;
    let manifest = Manifest::read(&signed)?;
    let out = Verification {
        name: manifest.name.clone(),
        made: manifest.made.clone(),
        release: manifest.release.clone(),
        logs: manifest.logs.len(),
        warnings: manifest.revoked.iter().map(|revoked| revoked.warning()).collect(),
        ..Verification::default()
    };
    let mut verifier = Verifier { archive, manifest: &manifest, altered: BTreeMap::new(), derived: Vec::new(), out };
    verifier.check_signature(&signed);
    verifier.check_hashes();
    verifier.check_contents();
    Ok(verifier.conclude())
}

struct Verifier<'a, R> {
    archive: Archive<R>,
    manifest: &'a Manifest,
    /// The files that are not as the manifest has them, each with what to say if nothing more exact is found.
    altered: BTreeMap<String, String>,
    /// The differences from what this release makes of the logs.
    derived: Vec<Finding>,
    out: Verification,
}

impl<R: Read + Seek> Verifier<'_, R> {
    fn check_signature(&mut self, signed: &[u8]) {
        let central = self.manifest.central;
        let signature = self.archive.read(SIGNATURE).map(|text| hex::decode(text.trim_ascii()).ok()?.try_into().ok());
        match signature.map(|it| it.is_some_and(|signature| signing::verify(central, signed, &signature).is_ok())) {
            Ok(true) => self.out.fingerprint = Some(signing::fingerprint(central)),
            Ok(false) => self.out.findings.push(Finding::new(MANIFEST, "central's signature does not hold for it")),
            Err(why) => self.out.findings.push(Finding::new(SIGNATURE, why)),
        }
    }

    fn check_hashes(&mut self) {
        let listed = &self.manifest.files;
        for (path, hash) in listed {
            let problem = match self.archive.read(path) {
                Ok(bytes) if blake3::hash(&bytes).to_hex().as_str() == hash => continue,
                Ok(_) => "the file was changed after central signed it".to_owned(),
                Err(why) => why,
            };
            self.altered.insert(path.clone(), problem);
        }
        let added = self.archive.paths().filter(|it| !listed.contains_key(*it) && ![MANIFEST, SIGNATURE].contains(it));
        self.altered.extend(added.map(|path| (path.to_owned(), "the file was added".to_owned())));
        for path in [RESULT, WORKBOOK, REPORT].into_iter().filter(|path| !listed.contains_key(*path)) {
            self.altered.entry(path.to_owned()).or_insert_with(|| "the file is missing".to_owned());
        }
    }

    fn check_contents(&mut self) {
        let (manifest, mut ledger, earlier) =
            (self.manifest, Ledger::new(self.manifest.central), self.out.findings.len());
        let mut read = BTreeSet::new();
        for log in manifest.logs.iter().filter(|log| read.insert(&log.file)) {
            self.out.findings.extend(match self.archive.read(&log.file) {
                Ok(text) => logs::read(manifest.project, log, &text, &mut ledger),
                Err(why) => vec![Finding::new(&log.file, format!("{why}, and is the log of {}", log.owner()))],
            });
        }
        let logs_are_sound = self.out.findings.len() == earlier;
        let Ok(mut project) = project_files(&ledger) else {
            let problem = "the logs give no settings that can be read, so no table was rebuilt";
            return self.derived.push(Finding::new(&format!("{FOLDER}project.toml"), problem));
        };
        let assembly = ledger.assemble(project.settings.schema(), None);
        project.tables = assembly.tables.clone();
        self.out.records = project.tables.iter().map(|table| table.len()).sum();
        self.check_folder(&project, &assembly);
        let mut labels = Labels::new(&ledger, project.settings.schema());
        self.check_photos(photos::due(&ledger, project.settings.schema()), &mut labels);
        if !logs_are_sound {
            return self.out.warnings.push("the result was not computed again, as the logs are not sound".to_owned());
        }
        for log in manifest.logs.iter().filter(|log| read.remove(&log.file) && self.altered.contains_key(&log.file)) {
            let text = self.archive.read(&log.file).unwrap_or_default();
            self.out.findings.extend(logs::mislabelled(log, &text, &mut labels));
        }
        let forked = ledger.forked();
        let forked = manifest.logs.iter().filter(|log| forked.contains(&log.author));
        self.out.warnings.extend(forked.map(|log| format!("the log of {} has branches, which all count", log.owner())));
        self.out.warnings.extend(assembly.clashes.iter().map(|clash| format!("a clash is not settled: {clash}")));
        self.check_result(&project, assembly.clashes.len());
    }

    fn check_folder(&mut self, project: &Project, assembly: &Assembly) {
        let schema = project.settings.schema();
        let mut unexpected: BTreeSet<_> = self.manifest.files.keys().filter(|path| path.starts_with(FOLDER)).collect();
        for (name, rebuilt) in standbook_formats::project_files(project).unwrap_or_default() {
            let path = format!("{FOLDER}{name}");
            unexpected.remove(&path);
            let kind = schema.kinds().iter().find(|kind| kind.file() == name);
            self.derived.extend(match (self.archive.read(&path), kind) {
                (Err(why), _) => vec![Finding::new(&path, why)],
                (Ok(packaged), _) if packaged == rebuilt => continue,
                (Ok(packaged), None) => folder::compare_texts(&path, &packaged, &rebuilt),
                (Ok(packaged), Some(kind)) => {
                    let named_by = if kind.key.is_empty() { schema.inherited_columns(kind) } else { &kind.key };
                    folder::compare_tables(&path, &packaged, &rebuilt, kind, named_by, assembly.ids(&kind.name))
                }
            });
        }
        self.derived.extend(unexpected.into_iter().map(|path| Finding::new(path, "the logs give no such file")));
    }

    fn check_photos(&mut self, due: BTreeMap<String, Vec<Attached>>, labels: &mut Labels<'_>) {
        let Manifest { files, photos_lacking, .. } = self.manifest;
        for (path, photo) in due.iter().map(|(path, copies)| (path, &copies[0])) {
            let record = Some(labels.of(Ledger::PHOTOS, photo.id));
            let finding = |problem: &str| Finding { record, ..Finding::new(path, problem) };
            match (self.altered.get(path), files.get(path)) {
                (Some(problem), _) => self.out.findings.push(finding(problem)),
                (None, Some(hash)) if *hash == photo.hash.to_string() => {}
                (None, Some(_)) => self.out.findings.push(finding("the picture is not the one that its device signed")),
                (None, None) if photos_lacking.contains(path) => {
                    self.out.warnings.push(finding("central did not have the picture").to_string());
                }
                (None, None) => self.derived.push(finding("the file is missing")),
            }
        }
        let unexpected = files.keys().filter(|path| path.starts_with(PHOTOS) && !due.contains_key(*path));
        self.derived.extend(unexpected.map(|path| Finding::new(path, "the logs give no such file")));
    }

    fn check_result(&mut self, project: &Project, clashes: usize) {
        let mut report = match account(project) {
            Ok(account) => account.report(),
            Err(faults) => {
                return self.derived.push(Finding::new(RESULT, format!("the logs give no result: {faults}")));
            }
        };
        self.out.total = report.total;
        self.out.warnings.extend(report.warnings.iter().cloned());
        report.warnings.extend(result::provisional(clashes));
        let Ok(packaged) = self.archive.read(RESULT) else { return };
        let Ok(packaged) = serde_json::from_slice(&packaged) else {
            return self.out.findings.push(Finding::new(RESULT, "the file is not JSON"));
        };
        let differences = result::compare(&packaged, &serde_json::json!(report));
        self.derived.extend(differences.figures);
        if self.altered.contains_key(RESULT) {
            self.derived.extend(differences.others);
        } else {
            let others = differences.others.iter().map(|other| format!("worded or listed differently: {other}"));
            self.out.warnings.extend(others);
        }
    }

    fn conclude(mut self) -> Verification {
        let is_intact = self.out.findings.is_empty() && self.altered.is_empty();
        if is_intact && self.manifest.release != RELEASE {
            self.out.revisions = self.derived;
            return self.out;
        }
        self.out.findings.append(&mut self.derived);
        self.out.findings.iter().for_each(|finding| drop(self.altered.remove(&finding.file)));
        self.out.findings.extend(self.altered.into_iter().map(|(path, problem)| Finding::new(&path, problem)));
        self.out
    }
}
