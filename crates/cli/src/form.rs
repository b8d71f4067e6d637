//! `standbook form`: questionnaires, and their answers.

use crate::central::Target;
use crate::failure::{Failure, print, print_json, tell};
use clap::{Args, Subcommand};
use standbook_central::{FormUpload, NamedFile, Questionnaire, SurveyExport};
use standbook_forms::ImportOptions;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

const LARGEST_FILE_BYTES: u64 = 100_000_000;

#[derive(Subcommand)]
pub(crate) enum FormCommand {
    /// Name each fault and unsupported feature of an XLSForm, by sheet and row
    Check {
        #[command(flatten)]
        files: FormFiles,
        /// A project folder, to check the form against its tables and lists too
        #[arg(long, value_name = "FOLDER")]
        project: Option<PathBuf>,
        /// Fail on warnings as well
        #[arg(long)]
        strict: bool,
        /// Print the findings as JSON
        #[arg(long)]
        json: bool,
    },
    /// Hand an XLSForm, a new version of one, or look-up lists to every tablet
    Add {
        #[command(flatten)]
        target: Target,
        #[command(flatten)]
        files: FormFiles,
        /// Add a form that has errors, without the parts that are at fault
        #[arg(long)]
        despite_errors: bool,
    },
    /// List a project's questionnaires, with their versions and responses
    List {
        #[command(flatten)]
        target: Target,
        /// Print them as JSON
        #[arg(long)]
        json: bool,
    },
    /// Have tablets begin no more interviews on a questionnaire
    Close(OneForm),
    /// Undo a closing
    Reopen(OneForm),
    /// Take your own questions off a ready-made questionnaire
    Restore(OneForm),
    /// Write a questionnaire's XLSForm and look-up lists as a ZIP file, for ODK or Kobo
    Write {
        #[command(flatten)]
        form: OneForm,
        /// The new file
        file: PathBuf,
    },
    /// Import interviews from an export of ODK or Kobo
    Import(Import),
    /// Write a workbook of a form's answers: a column to a question, and a sheet to a repeat
    Answers {
        #[command(flatten)]
        form: OneForm,
        /// The new file
        file: PathBuf,
        /// Include names, phone numbers and positions
        #[arg(long)]
        with_personal_data: bool,
    },
}

#[derive(Args)]
pub(crate) struct FormFiles {
    /// The workbook, or survey.csv, choices.csv and settings.csv; and look-up lists as CSV. Or a folder of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Ask the form's questions at the end of this ready-made questionnaire
    #[arg(long, value_name = "ID")]
    adds_to: Option<String>,
}

#[derive(Args)]
pub(crate) struct OneForm {
    #[command(flatten)]
    target: Target,
    /// The questionnaire's id
    id: String,
}

#[derive(Args)]
pub(crate) struct Import {
    #[command(flatten)]
    target: Target,
    /// ODK's ZIP file or its CSV files, repeats included; or Kobo's CSV file or workbook. Or a folder of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The project's questionnaire that was filled in [default: the one that the main file is named after, if any]
    #[arg(long, value_name = "ID")]
    form: Option<String>,
    /// With no such questionnaire, the id to file the answers under [default: the main file's name]
    #[arg(long, value_name = "ID", conflicts_with = "form")]
    under: Option<String>,
    /// The campaign of submissions that name none
    #[arg(long, value_name = "NAME")]
    campaign: Option<String>,
    /// A further question whose answers are to be sealed
    #[arg(long, value_name = "QUESTION")]
    personal: Vec<String>,
    /// Only say what would be imported, and what would be sealed
    #[arg(long)]
    dry_run: bool,
}

impl FormCommand {
    pub(crate) fn run(self) -> Result<(), Failure> {
        match self {
            FormCommand::Check { files, project, strict, json } => check(&files, project.as_deref(), strict, json),
            FormCommand::Add { target, files, despite_errors } => {
                let ((central, project), upload) = (target.open()?, files.read()?);
                if let Some(form) = central.add_form(project.id, &upload, despite_errors)? {
                    form.errors.iter().chain(&form.warnings).for_each(|fault| tell("warning", fault));
                    print(summary(&form) + "It goes to every tablet at its next sync.\n")?;
                }
                upload.lookups().try_for_each(|name| print(format!("The look-up list {name}.csv is stored.\n")))
            }
            FormCommand::List { target, json } => {
                let (central, project) = target.open()?;
                let all = central.questionnaires(project.id)?;
                if json { print_json(&all) } else { print(String::from_iter(all.iter().map(listing))) }
            }
            FormCommand::Close(form) => form.close(true),
            FormCommand::Reopen(form) => form.close(false),
            FormCommand::Restore(OneForm { target, id }) => {
                let (central, project) = target.open()?;
                central.restore_form(project.id, &id)?;
                print(format!("Tablets get {id} as it comes, at their next sync.\n"))
            }
            FormCommand::Write { form, file } => {
                let (central, project) = form.target.open()?;
                write_new(&file, &central.form_as_xlsform(project.id, &form.id)?)
            }
            FormCommand::Import(command) => command.run(),
            FormCommand::Answers { form, file, with_personal_data } => {
                let (central, project) = form.target.open()?;
                write_new(&file, &central.answers_workbook(project.id, &form.id, with_personal_data)?)
            }
        }
    }
}

impl FormFiles {
    fn read(&self) -> Result<FormUpload, Failure> {
        Ok(FormUpload::read(&read_files(&self.paths)?, self.adds_to.as_deref())?)
    }
}

impl OneForm {
    fn close(&self, is_closed: bool) -> Result<(), Failure> {
        let (central, project) = self.target.open()?;
        central.close_form(project.id, &self.id, is_closed)?;
        print(format!(
            "Tablets offer {} {} after their next sync.\n",
            self.id,
            if is_closed { "no more" } else { "again" }
        ))
    }
}

impl Import {
    fn run(self) -> Result<(), Failure> {
        let ((central, project), mut options) = (self.target.open()?, ImportOptions::default());
        (options.form, options.campaign, options.personal) = (self.under, self.campaign, self.personal);
        let export = SurveyExport::read(&read_files(&self.paths)?, self.form, options)?;
        let read = match self.dry_run {
            true => central.plan_submissions(project.id, &export)?,
            false => central.import_submissions(project.id, &export, "")?,
        };
        read.warnings.iter().for_each(|warning| tell("warning", warning));
        let done = if self.dry_run { "to import" } else { "imported" };
        let (form, new, rounds, known) = (&read.form, read.new, read.rounds, read.known);
        let mut text =
            format!("Submissions of {form}: {new} {done}, with {rounds} rounds of repeats; {known} there already.\n");
        for (heading, names) in [("Sealed", &read.sealed), ("Text that is not sealed", &read.open)] {
            text.extend((!names.is_empty()).then(|| format!("{heading}: {}\n", names.join(" | "))));
        }
        print(text)
    }
}

fn check(files: &FormFiles, project: Option<&Path>, strict: bool, json: bool) -> Result<(), Failure> {
    let read_setup = |folder| standbook_formats::read_project_part(folder, |kind| !kind.role.is_recorded_by_crews());
    let project = project.map(read_setup).transpose()?.map(|read| read.value);
    let none = || Failure::new("none of the files is a form. Give a workbook, or a file named survey.csv.");
    let form = files.read()?.check(project.as_ref())?.ok_or_else(none)?;
    if json {
        print_json(&form)?;
    } else {
        let errors = form.errors.iter().map(|fault| format!("error: {fault}\n"));
        let findings: String = errors.chain(form.warnings.iter().map(|fault| format!("warning: {fault}\n"))).collect();
        print(format!(
            "{findings}{}Errors: {}. Warnings: {}.\n",
            summary(&form),
            form.errors.len(),
            form.warnings.len()
        ))?;
    }
    match form.errors.len() + if strict { form.warnings.len() } else { 0 } {
        0 => Ok(()),
        count => Err(Failure::new(format!("findings to mend: {count}."))),
    }
}

fn summary(form: &Questionnaire) -> String {
    let or_none = |names: &[String]| if names.is_empty() { "none".to_owned() } else { names.join(", ") };
    let (id, version, questions) = (&form.id, form.version.as_deref().unwrap_or_default(), form.questions);
    let (languages, sealed) = (or_none(&form.languages), or_none(&form.personal));
    format!(
        "Form {id}, version {version}: {questions} questions, notes and calculations.\nLanguages named: {languages}\nSealed: {sealed}\n"
    )
}

fn listing(form: &Questionnaire) -> String {
    let origin = match (form.is_ready_made, form.has_own_questions) {
        (true, true) => "ready-made, with an addition",
        (true, false) => "ready-made",
        (false, true) => "own",
        (false, false) => "imported with no form",
    };
    let title = form.titles.get("en").map(|title| format!(": {title}")).unwrap_or_default();
    let mut text = format!("{}{title} ({origin}{})\n", form.id, if form.is_closed { ", closed" } else { "" });
    let mut versions = form.responses.clone();
    form.version.iter().for_each(|newest| _ = versions.entry(newest.clone()).or_default());
    for (version, responses) in &versions {
        let newest = if Some(version) == form.version.as_ref() { " (newest)" } else { "" };
        text += &format!(
            "  version {}{newest}: {responses} responses\n",
            if version.is_empty() { "unknown" } else { version }
        );
    }
    text + &String::from_iter(form.errors.iter().map(|fault| format!("  error: {fault}\n")))
}

/// A folder stands for the tables in it.
fn read_files(paths: &[PathBuf]) -> Result<Vec<NamedFile>, Failure> {
    let mut files = Vec::new();
    for path in paths {
        let unreadable = |error| Failure::new(format!("{} cannot be read: {error}. Check the path.", path.display()));
        let name_of = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let mut found = vec![path.clone()];
        if path.is_dir() {
            let is_table = |name: String| {
                !name.starts_with(['.', '~'])
                    && [".csv", ".xlsx", ".xls"].iter().any(|it| name.to_lowercase().ends_with(it))
            };
            found = path.read_dir().and_then(|all| all.map(|entry| Ok(entry?.path())).collect()).map_err(unreadable)?;
            found.retain(|path| is_table(name_of(path)));
            found.sort();
        }
        if found.is_empty() {
            return Err(Failure::new(format!("{} has no CSV file or workbook. Check the path.", path.display())));
        }
        for path in found {
            let mut bytes = Vec::new();
            std::fs::File::open(&path)
                .and_then(|it| it.take(LARGEST_FILE_BYTES + 1).read_to_end(&mut bytes))
                .map_err(unreadable)?;
            if bytes.len() as u64 > LARGEST_FILE_BYTES {
                let limit = LARGEST_FILE_BYTES / 1_000_000;
                return Err(Failure::new(format!(
                    "{} is over {limit} MB. Export it without attachments.",
                    path.display()
                )));
            }
            files.push((name_of(&path), bytes));
        }
    }
    Ok(files)
}

fn write_new(file: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let folder = file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let write = || -> std::io::Result<()> {
        let mut draft = tempfile::NamedTempFile::new_in(folder)?;
        draft.write_all(bytes)?;
        Ok(draft.persist_noclobber(file).map(drop)?)
    };
    write()
        .map_err(|error| Failure::new(format!("{} cannot be written: {error}. Name a new file.", file.display())))?;
    print(format!("Wrote {}.\n", file.display()))
}
