//! What must be so once everything has had its chance to arrive.

use super::world::World;
use standbook_central::{Central, Merged};
use standbook_records::changes::{Clash, Ledger, RecordId, Values};
use standbook_records::{Row, Tables};
use standbook_sync::bundle::{self, BundleWriter, answer_as_relay, hand_over};
use standbook_sync::{Extent, Replica, Segment, sync_over};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The stems that count and those that are set apart, each with its serial and diameter.
pub(super) fn stems_at(merged: &Merged) -> Vec<(RecordId, (u64, f64))> {
    let text = |row: Row<'_>, column| row.cell(column).to_string();
    let facts = |row: Row<'_>| (text(row, "note").parse().unwrap(), text(row, "dbh_cm").parse().unwrap());
    let counted = merged.project.tables.get("trees").into_iter().flat_map(|table| table.rows());
    let apart = merged.set_apart().get("trees").into_iter().flat_map(|table| table.rows());
    let apart = apart.map(|row| (text(row, "set_apart_record").parse().unwrap(), facts(row)));
    merged.ids("trees").iter().copied().zip(counted.map(facts)).chain(apart).collect()
}

type State = ([Vec<Vec<Values>>; 2], Vec<Clash>);

fn state(counted: &Tables, apart: &Tables, clashes: &[Clash]) -> State {
    let rows = |tables: &Tables| tables.iter().map(|table| table.rows().map(Row::values).collect()).collect();
    ([rows(counted), rows(apart)], clashes.to_vec())
}

fn take(central: &Central, stick: &Path) {
    central.take_bundle(&std::fs::read(stick).unwrap()[..]).unwrap();
}

impl World {
    pub(super) fn judge(mut self) {
        // A twin of central gets it all by bundle, in another order, before any device has heard from the first.
        let (twin, _) = self.central_from(&self.central_folder.clone());
        let mut sticks = self.last_words.clone();
        for tablet in 0..self.tablets.len() {
            let mut bundle = Vec::new();
            let device = &self.tablets[tablet].device;
            BundleWriter::write(&mut bundle, |out| bundle::write(device, out, true)).unwrap();
            sticks.push(self.new_path());
            std::fs::write(sticks.last().unwrap(), bundle).unwrap();
        }
        self.random.shuffle(&mut sticks);
        sticks.iter().for_each(|stick| take(&twin, stick));
        self.deliver_all();

        let [merged, of_twin] = [&self.central, &twin].map(|central| central.merged(self.project).unwrap());
        let expected = state(&merged.project.tables, merged.set_apart(), merged.clashes());
        assert_eq!(state(&of_twin.project.tables, of_twin.set_apart(), of_twin.clashes()), expected);
        assert_eq!(self.check_logs_and_merge_shuffled(&merged), expected);
        self.check_stems(&merged);
        for photo in self.central.photos(self.project, false).unwrap() {
            let picture = self.central.read_photo(self.project, &photo.attached).unwrap();
            let is_excused = !photo.arrived && self.only_at_central.contains(&photo.attached.hash);
            assert!(is_excused || picture.as_ref() == Some(&self.photos[&photo.attached.id]), "{photo:?}");
        }
    }

    /// Each device gets a sound way to central, but only one: a link, a relay, or bundles.
    fn deliver_all(&mut self) {
        self.last_words.iter().for_each(|stick| take(&self.central, stick));
        let ways: Vec<_> = self.tablets.iter().map(|_| self.random.u8(..5)).collect();
        let mut order: Vec<_> = (1..self.tablets.len()).collect();
        self.random.shuffle(&mut order);
        let (stick, central) = (self.new_path(), &self.central);
        let sync =
            |device: &mut _, extent| sync_over(device, extent, &|route, body| central.answer(route, body)).unwrap();
        // With no link of its own, a device may first have to hear that central was restored.
        for round in 0..3 {
            for &index in &order {
                let [relay, tablet] = self.tablets.get_disjoint_mut([0, index]).unwrap();
                let (relay, device) = (std::cell::RefCell::new(&mut relay.device), &mut tablet.device);
                match (ways[index], round) {
                    (0, _) if device.status().unwrap().carrying == 0 || round > 0 => {
                        hand_over(device, &|_, body| answer_as_relay(*relay.borrow_mut(), body)).unwrap();
                    }
                    (0 | 1, _) if round == 0 || device.status().unwrap().photos_waiting > 0 => {
                        device.write_bundle(&stick, true).unwrap();
                        take(central, &stick);
                        central.write_bundle(self.project, device.status().unwrap().crew.as_deref(), &stick).unwrap();
                        device.take_bundle(&stick).unwrap();
                    }
                    (2.., 0) => drop(sync(device, Extent::Usual)),
                    _ => {}
                }
            }
            sync(&mut self.tablets[0].device, Extent::Thorough);
        }
        for status in self.tablets.iter().map(|tablet| tablet.device.status().unwrap()) {
            assert_eq!((status.waiting, status.photos_waiting), (0, 0), "{status:?}");
        }
        assert_eq!(self.tablets[0].device.status().unwrap().carrying, 0);
    }

    /// The devices' changes in central's store are exactly those that were saved.
    fn check_logs_and_merge_shuffled(&mut self, merged: &Merged) -> State {
        let store = rusqlite::Connection::open(self.central_folder.join("central.sqlite")).unwrap();
        let mut query = store.prepare("SELECT bytes FROM segments").unwrap();
        let segments = query.query_map([], |row| row.get::<_, Vec<u8>>(0)).unwrap();
        let segments: Vec<_> = segments.map(|bytes| Segment::verify(&bytes.unwrap()).unwrap()).collect();
        let changes = segments.iter().flat_map(|it| it.changes().map(|(link, change)| (it.author(), link, change)));
        let mut changes: Vec<_> = changes.collect();
        let of_devices = changes.iter().filter(|(author, ..)| *author != self.central.author());
        let stored: BTreeMap<_, _> = of_devices.map(|(author, link, it)| (link.id(), (*author, it.to_vec()))).collect();
        assert!(stored == self.saved, "{} changes are stored and {} were saved", stored.len(), self.saved.len());

        self.random.shuffle(&mut changes);
        let mut ledger = Ledger::new(self.central.author());
        changes.into_iter().for_each(|(author, link, change)| ledger.add(author, link, change));
        let assembly = ledger.assemble(merged.project.settings.schema(), None);
        state(&assembly.tables, &assembly.set_apart, &assembly.clashes)
    }

    /// Each stem is there once unless someone removed it, with a diameter that someone gave it, and no tag counts twice.
    fn check_stems(&self, merged: &Merged) {
        let listed = stems_at(merged);
        let at_central: BTreeMap<_, _> = listed.iter().copied().collect();
        assert!(at_central.len() == listed.len() && at_central.keys().all(|id| self.stems.contains_key(id)));
        for (id, stem) in &self.stems {
            let Some(&(serial, dbh_cm)) = at_central.get(id) else {
                assert!(stem.was_removed, "stem {} is lost", stem.serial);
                continue;
            };
            let possible = &stem.diameters_cm[if stem.is_shared { 0 } else { stem.diameters_cm.len() - 1 }..];
            assert!(serial == stem.serial && possible.contains(&dbh_cm), "stem {serial} has {dbh_cm} cm");
        }
        let rows = merged.project.tables.get("trees").into_iter().flat_map(|table| table.rows());
        let tags: BTreeSet<_> = rows.map(|row| ["plot", "tag"].map(|column| row.cell(column).to_string())).collect();
        assert_eq!(tags.len(), merged.ids("trees").len());

        // A device that has its whole log shows its stems as central has them, the coordinator's corrections included.
        let devices = self.tablets.iter().map(|tablet| &tablet.device);
        let saved_by = |author| self.saved.values().filter(|saved| saved.0 == author).count() as u64;
        for device in devices.filter(|it| saved_by(it.key().author()) == it.progress().unwrap().recorded) {
            for stem in device.list("trees").unwrap() {
                assert_eq!(stem.cell("dbh_cm").number(), at_central.get(&stem.id).map(|it| it.1), "{stem:?}");
            }
        }
    }
}
