//! A crew's work, with no window.

mod revisits;
mod stems;
mod unusual_stems;
mod visits;
mod way;
mod worksheets;

use standbook_field::Device;
use standbook_field::crew::{Crew, Query, Refusal, Saving, StemEntry, Stock, Tally, VisitEntry};
use standbook_records::changes::RecordId;
use standbook_sync::Replica;
use tempfile::TempDir;

const BY_DIAMETER: &str = r#"equation = "ipcc-2003-wet""#;

/// A crew that has joined a project with two nests, and has opened a visit.
struct Day {
    folder: TempDir,
    crew: Crew,
    visit: RecordId,
}

impl Day {
    fn new(biomass: &str) -> Self {
        let (folder, _) = crate::device();
        hand_down(&folder, biomass);
        let mut crew = Crew::open(folder.path()).unwrap();
        let visit = crew.open_visit(&visit("P1")).unwrap().id;
        Day { folder, crew, visit }
    }

    fn reopen(&mut self) {
        self.crew = Crew::open(self.folder.path()).unwrap();
    }

    /// What the daemon does when central has committed everything.
    fn confirm(&self) {
        let changes = self.crew.status().unwrap().changes;
        Device::open(self.folder.path()).unwrap().confirm(changes).unwrap();
    }

    fn tally(&mut self) -> Tally {
        self.crew.tally(self.visit, usize::MAX).unwrap()
    }

    /// Saves the draft with a diameter, as Save does.
    fn add(&mut self, dbh_cm: &str, more: impl FnOnce(&mut StemEntry)) -> RecordId {
        let mut entry = self.tally().draft.entry;
        entry.dbh_cm = dbh_cm.into();
        more(&mut entry);
        self.crew.add_stem(self.visit, &entry).unwrap()
    }

    /// Saves the draft as the screen does, and gives what is queried.
    fn save(&mut self, dbh_cm: &str, reason: &str, more: impl FnOnce(&mut StemEntry)) -> Result<Vec<Query>, Refusal> {
        let mut draft = self.tally().draft;
        draft.entry.dbh_cm = dbh_cm.into();
        more(&mut draft.entry);
        self.crew.save_stem(self.visit, draft.correcting, &draft.entry, reason).map(queries)
    }

    /// A column of each of the visit's stems, the oldest first.
    fn stored(&self, column: &str) -> Vec<String> {
        let stems = Device::open(self.folder.path()).unwrap().children(self.visit, "trees").unwrap();
        stems.iter().map(|stem| stem.cell(column).to_string()).collect()
    }

    /// Each stem's tag and diameter, the oldest first.
    fn stems(&mut self) -> Vec<String> {
        self.tally().stems.iter().rev().map(|stem| format!("{}: {}", stem.tag, stem.dbh_cm.unwrap())).collect()
    }

    fn assert_biomass(&mut self, expected_t_ha: f64) {
        let stock = self.tally().stock;
        let Stock::Known { agb_t_ha, carbon_tc_ha } = stock else { panic!("{stock:?}") };
        assert!((agb_t_ha - expected_t_ha).abs() <= 1e-9 * expected_t_ha, "{agb_t_ha} is not {expected_t_ha}");
        assert!((carbon_tc_ha - 0.47 * expected_t_ha).abs() <= 1e-9 * expected_t_ha);
    }
}

fn queries(saving: Saving) -> Vec<Query> {
    match saving {
        Saving::Saved { .. } => Vec::new(),
        Saving::Queried { queries } => queries,
    }
}

/// Hands down a project under a methodology, with the kinds of record that it declares.
fn hand_down_under(folder: &TempDir, methodology: &str) {
    let example = format!("{}/../../examples/{methodology}/project.toml", env!("CARGO_MANIFEST_DIR"));
    let settings = std::fs::read_to_string(example).unwrap();
    let schema = standbook_accounting::Settings::parse(&settings).unwrap().schema().clone();
    let mut setup = standbook_sync::Setup::new("Test forest", &settings, schema);
    setup.tables = crate::setup().tables;
    Device::open(folder.path()).unwrap().finish(0, Some(&setup.pack())).unwrap();
}

fn hand_down(folder: &TempDir, biomass: &str) {
    let mut setup = crate::setup();
    setup.settings = format!(
        r#"format = 1
        name = "Test forest"
        [biomass]
        carbon_fraction = 0.47
        default_wood_density_g_cm3 = 0.6
        {biomass}
        [designs.nested]
        nests = [{{ min_dbh_cm = 5, radius_m = 4 }}, {{ min_dbh_cm = 20, length_m = 50, width_m = 20 }}]"#
    );
    let species = "species,local_names\nShorea balangeran,kahui; belangeran\nCedrela odorata,cédro\nKahuia alba,";
    setup.tables = crate::tables(&[("strata", "stratum,area_ha\nswamp,100\nhill,50"), ("species", species)]);
    Device::open(folder.path()).unwrap().finish(0, Some(&setup.pack())).unwrap();
}

fn visit(plot: &str) -> VisitEntry {
    let mut entry = VisitEntry::default();
    [entry.plot, entry.campaign, entry.date, entry.stratum, entry.design] =
        [plot, "2026", "2026-03-14", "swamp", "nested"].map(String::from);
    entry
}

/// The IPCC's equation for wet forest, over the nests above, on level ground.
fn wet_forest_t_ha(diameters_cm: &[f64]) -> f64 {
    let area_ha = |dbh_cm: f64| if dbh_cm < 20.0 { std::f64::consts::PI * 16.0 / 1e4 } else { 0.1 };
    diameters_cm.iter().map(|&d| (21.297 - 6.953 * d + 0.740 * d * d) / 1000.0 / area_ha(d)).sum()
}
