//! `standbook central find-person`, `erase` and `recovery-code`.

use super::Target;
use crate::failure::{Failure, print, tell};
use clap::{ArgGroup, Args};
use standbook_central::Erased;
use standbook_sync::lock::Person;

#[derive(Args)]
pub(crate) struct FindPerson {
    #[command(flatten)]
    target: Target,
    /// Part of a name, a phone number or any other personal answer, or a household's code
    text: String,
}

impl FindPerson {
    pub(super) fn run(self) -> Result<(), Failure> {
        let (central, project) = self.target.open()?;
        let found = central.find_people(project.id, &self.text)?;
        if found.is_empty() {
            tell("note", "nobody matches. Try a shorter part of the name, or sync the team's tablet first");
        }
        found.iter().try_for_each(|found| {
            let (column, code) = found.person.named_by();
            print(format!("{column} {code}: {}\n", found.known_as.join("; ").replace(char::is_control, " ")))
        })
    }
}

#[derive(Args)]
#[command(group(ArgGroup::new("whom").required(true)))]
pub(crate) struct Erase {
    #[command(flatten)]
    target: Target,
    /// The household's code
    #[arg(long, value_name = "CODE", group = "whom")]
    household: Option<String>,
    /// The id of a response, as form_responses.csv has it
    #[arg(long, value_name = "ID", group = "whom")]
    response: Option<String>,
    /// Erase nobody, and list those who have been
    #[arg(long, group = "whom")]
    list: bool,
}

impl Erase {
    pub(super) fn run(self) -> Result<(), Failure> {
        let (central, project) = self.target.open()?;
        let Some(person) = self.household.map(Person::Household).or(self.response.map(Person::Response)) else {
            return central.erasures(project.id)?.iter().try_for_each(|erasure| {
                let (column, code) = erasure.person.named_by();
                print(format!("{column} {code}, at {} by {}\n", erasure.time, erasure.by))
            });
        };
        let Erased { person, values, photos, .. } = central.erase(project.id, &person, "shell")?;
        let (column, code) = person.named_by();
        tell(
            "note",
            "tablets follow at their next sync. Delete earlier backups, bundles and exports with personal data",
        );
        print(format!("Erased {column} {code}: the personal values of {values} changes, and {photos} photos.\n"))
    }
}

#[derive(Args)]
pub(crate) struct RecoveryCode {
    #[command(flatten)]
    target: Target,
    /// The device's crew, or the first eight or more digits of its key
    device: String,
    /// The lock number that the tablet shows; without it, the newest that central has
    #[arg(long, value_name = "NUMBER")]
    lock: Option<String>,
}

impl RecoveryCode {
    pub(super) fn run(self) -> Result<(), Failure> {
        let (central, project) = self.target.open()?;
        let device = central.find_device(project.id, &self.device)?;
        let found = central.recovery_code(device.device, self.lock.as_deref())?;
        let whose = format!("lock {} of crew {}", found.lock, device.crew);
        tell("note", format!("this opens {whose}, once. Give it only to someone that you know to be of that team"));
        print(found.code + "\n")
    }
}
