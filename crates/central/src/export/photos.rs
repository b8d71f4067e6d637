//! The photos in an export.

use crate::{Central, Error};
use standbook_records::changes::{ProjectId, RecordId};
use standbook_records::{Cell, Fault, Kind, Role, Table, Tables};
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::sync::Arc;

/// The folder within an export.
const FOLDER: &str = "photos";

/// Writes each photo under its id, with a table that says what it shows, in the place of an earlier export's.
/// It gives a warning if any is missing.
pub(super) fn export(
    central: &Central,
    project: ProjectId,
    export: &Path,
    with_personal: bool,
) -> Result<Option<String>, Error> {
    let folder = export.join(FOLDER);
    let failed =
        |error| Fault::new(format!("{} cannot be written: {error}", folder.display()), "Check that the disk has room");
    let kind = Arc::new(Kind::new("photos", Role::Activity, "a photo"));
    let mut table = Table::new(kind, ["file", "table", "key", "caption", "crew", "state", "record"]);
    let (devices, mut written, mut missing) = (central.devices(project)?, BTreeSet::new(), 0);
    for (row_number, photo) in (2..).zip(central.photos(project, with_personal)?) {
        let attached = &photo.attached;
        let is_withheld = attached.personal && !with_personal;
        let picture = if photo.arrived && !is_withheld { central.read_photo(project, attached)? } else { None };
        let (mut name, mut state) = (String::new(), if photo.arrived { "damaged" } else { "not_arrived" });
        if let Some(picture) = picture {
            (name, state) = (format!("{}.{}", attached.id, attached.format), "exported");
            fs::create_dir_all(&folder).and_then(|()| fs::write(folder.join(&name), picture)).map_err(failed)?;
            written.insert(name.clone());
        } else if photo.arrived && is_withheld {
            state = "personal";
        } else {
            missing += 1;
        }
        let crew = devices.iter().find(|it| it.device == attached.author).map(|it| it.crew.as_str());
        let (kind, label, caption) = (attached.kind.as_deref(), photo.label.as_deref(), attached.caption.as_deref());
        let record = attached.record.to_string();
        let texts = [Some(name.as_str()), kind, label, caption, crew, Some(state), Some(&record)];
        let cells = texts.map(Option::unwrap_or_default).map(|text| match &text[..text.floor_char_boundary(2000)] {
            "" => Cell::Empty,
            text => Cell::Text(text),
        });
        table.push(row_number, &cells)?;
    }
    // A personal photo must not stay behind from an export that asked for it.
    for entry in fs::read_dir(&folder).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.split_once('.').is_some_and(|(id, _)| id.parse::<RecordId>().is_ok()) && !written.contains(&name) {
            fs::remove_file(entry.path()).map_err(failed)?;
        }
    }
    let mut tables = Tables::default();
    if !table.is_empty() {
        tables.insert(table);
    }
    standbook_formats::write_tables(&folder, &tables)?;
    Ok((missing > 0).then(|| format!("photos are missing at central: {missing}, listed in {}", folder.display())))
}
