//! The routes that take background maps for tablets, and take them away again.

use crate::console::Console;
use crate::console::access::Access;
use crate::console::problem::Problem;
use crate::console::upload::file_name;
use crate::files::{MOST_MAP_BYTES, maps_in};
use crate::{Central, Error};
use axum::body::HttpBody;
use axum::extract::{Request, State};
use axum::http::StatusCode;
use futures_util::StreamExt;
use standbook_records::changes::{Ledger, ProjectId};
use standbook_records::{Fault, Faults};
use standbook_sync::MapFile;
use std::fs::File;
use std::io::{self, Write};

pub(super) fn list(central: &Central, project: ProjectId) -> Result<Vec<MapFile>, Error> {
    Ok(maps_in(&central.ledger_of(project, &[Ledger::FILES])?))
}

/// A map may outgrow memory, so it goes by way of a temporary file.
pub(super) async fn store(State(console): State<Console>, access: Access, request: Request) -> Result<(), Problem> {
    let name = file_name(&request)?;
    let too_large = || {
        let message = "The map is cut short or over 4 GB. Export a smaller area or fewer zoom levels.";
        Problem::new(StatusCode::PAYLOAD_TOO_LARGE, "too_large", message)
    };
    if MapFile::format_of(&name.to_lowercase()).is_none() {
        let fault = Fault::new("this is not a file of map tiles", "Export the map as MBTiles or PMTiles");
        return Err(fault.in_file(name).into());
    } else if request.body().size_hint().lower() > MOST_MAP_BYTES {
        return Err(too_large());
    }
    access.note(&name);
    let unwritable = |error: io::Error| Error::Storage(error.to_string());
    let folder = tempfile::tempdir().map_err(unwritable)?;
    let path = folder.path().join(&name);
    let (mut file, mut bytes) = (File::create(&path).map_err(unwritable)?, 0);
    let mut chunks = request.into_body().into_data_stream();
    while let Some(chunk) = chunks.next().await {
        let chunk = chunk.map_err(|_| too_large())?;
        bytes += chunk.len() as u64;
        if bytes > MOST_MAP_BYTES {
            return Err(too_large());
        }
        file = console.run(move |_| file.write_all(&chunk).map(|()| file).map_err(unwritable)).await?;
    }
    let imported = console.run(move |central| {
        let _removed_when_done = folder;
        central.import_map(access.project, &path)
    });
    match imported.await {
        // The faults name the temporary file.
        Err(Error::Invalid(faults)) => {
            drop(Faults::all(faults.iter().map(|it| Err::<(), _>(it.clone().in_file(&name))))?)
        }
        other => drop(other?),
    }
    Ok(())
}

pub(super) async fn remove(State(console): State<Console>, access: Access, request: Request) -> Result<(), Problem> {
    let name = file_name(&request)?;
    access.note(&name);
    let removed = console.run(move |central| {
        // An entry with no hash names no map.
        let is_there = list(central, access.project)?.iter().any(|map| map.name == name);
        is_there.then(|| central.import_map_entry(access.project, &name, "removed")).transpose()
    });
    removed.await?;
    Ok(())
}
