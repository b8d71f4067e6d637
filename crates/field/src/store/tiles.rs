//! Reading a map: MBTiles by the tile, and PMTiles by the byte, since the screens have that format's own library.

use super::{Error, Map};
use rusqlite::types::ValueRef;
use rusqlite::{Connection, OpenFlags, OptionalExtension};
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{Read, Seek, SeekFrom};

/// Far past any real tile or directory of tiles.
const MOST_BYTES_AT_ONCE: u32 = 16 << 20;

impl Map {
    /// An MBTiles file's `metadata`. The zoom levels and the format are taken from its tiles where it leaves them out.
    pub fn metadata(&self) -> Result<BTreeMap<String, String>, Error> {
        self.read_mbtiles(|tiles| {
            let mut query =
                tiles.prepare("SELECT name, CAST(value AS TEXT) FROM metadata WHERE name || value NOTNULL")?;
            let rows = query.query_map([], |row| Ok((row.get(0)?, row.get(1)?)))?;
            let mut metadata: BTreeMap<String, String> = rows.collect::<Result<_, _>>()?;
            for (name, query) in [
                ("minzoom", "SELECT CAST(coalesce(min(zoom_level), 0) AS TEXT) FROM tiles"),
                ("maxzoom", "SELECT CAST(coalesce(max(zoom_level), 0) AS TEXT) FROM tiles"),
                ("format", "SELECT iif((SELECT substr(tile_data, 1, 2) FROM tiles) = x'1f8b', 'pbf', 'png')"),
            ] {
                if !metadata.contains_key(name) {
                    metadata.insert(name.to_owned(), tiles.query_row(query, [], |row| row.get(0))?);
                }
            }
            Ok(metadata)
        })
    }

    /// A tile of an MBTiles file as it is stored, with `y` counted from the north. It is empty where there is none.
    pub fn tile(&self, zoom: u8, x: u32, y: u32) -> Result<Vec<u8>, Error> {
        // MBTiles counts its rows from the south.
        let Some(row) = 1_u32.checked_shl(zoom.into()).and_then(|rows| (rows - 1).checked_sub(y)) else {
            return Ok(Vec::new());
        };
        self.read_mbtiles(|tiles| {
            let query = "SELECT tile_data FROM tiles WHERE zoom_level = ?1 AND tile_column = ?2 AND tile_row = ?3
                         AND length(tile_data) <= ?4";
            let tile = tiles.query_row(query, (zoom, x, row, MOST_BYTES_AT_ONCE), |row| match row.get_ref(0)? {
                ValueRef::Blob(bytes) => Ok(bytes.to_vec()),
                _ => Ok(Vec::new()),
            });
            Ok(tile.optional()?.unwrap_or_default())
        })
    }

    /// Some of the file's bytes: fewer where it ends, and at most 16 MiB.
    pub fn bytes(&self, offset: u64, length: u32) -> Result<Vec<u8>, Error> {
        let (mut file, mut bytes) = (File::open(&self.path)?, Vec::new());
        file.seek(SeekFrom::Start(offset))?;
        file.take(length.min(MOST_BYTES_AT_ONCE).into()).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn read_mbtiles<T>(&self, read: impl FnOnce(&Connection) -> rusqlite::Result<T>) -> Result<T, Error> {
        // As immutable, a file that was left in WAL mode needs no further files beside it.
        let path = self.path.to_string_lossy().replace('%', "%25").replace('?', "%3f").replace('#', "%23");
        let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI;
        Connection::open_with_flags(format!("file:{path}?immutable=1"), flags).and_then(|tiles| read(&tiles)).map_err(
            |error| {
                let problem = format!("this is not a sound MBTiles file ({error})");
                standbook_records::Fault::new(problem, "Have the coordinator export it again")
                    .in_file(&self.name)
                    .into()
            },
        )
    }
}
