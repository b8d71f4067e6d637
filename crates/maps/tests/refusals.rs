//! Files past the limits of size and nesting, and slips in a job.

use standbook_maps::{Job, Layer, Reading};
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;

const POINT: &str = "<kml><Placemark><Point><coordinates>113,-2</coordinates></Point></Placemark></kml>";

fn zipped(files: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive
            .start_file(name, SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored))
            .unwrap();
        archive.write_all(&bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_layer_past_a_limit_is_refused_with_that_limit() {
    let read = |name: &str, bytes: &[u8]| Layer::read(&[(name, bytes)], &Reading::default());
    let kmz = zipped([("doc.kml".to_owned(), POINT.into())]);
    assert_eq!(read("a.kmz", &kmz).unwrap().measure().vertices, 1);
    // The unpacked size is at byte 24 of an entry in the archive's directory.
    let (mut swollen, entry) = (kmz.clone(), kmz.windows(4).position(|start| start == b"PK\x01\x02").unwrap());
    swollen[entry + 24..][..4].copy_from_slice(&200_000_001_u32.to_le_bytes());
    for (name, bytes, said) in [
        ("a.kmz", swollen, "limit of 200 MB"),
        ("a.zip", zipped([("a.kmz".to_owned(), kmz)]), "an archive within an archive"),
        ("a.zip", zipped((0..=10_000).map(|file| (file.to_string(), Vec::new()))), "limit of 10,000 files"),
        ("a.kml", "<Folder>".repeat(101).into(), "limit of 100 levels"),
        ("a.kml", format!("<!DOCTYPE kml [<!ENTITY a 'b'>]>{POINT}").into(), "declares entities"),
        ("a.geojson", format!("{{\"features\":[{{\"properties\":{{\"a\":{}", "[".repeat(10_000)).into(), "GeoJSON"),
    ] {
        let message = read(name, &bytes).unwrap_err().to_string();
        assert!(message.starts_with(name) && message.contains(said), "{message}");
    }
}

#[test]
fn a_slip_in_a_job_gets_a_suggestion() {
    for (job, said) in [
        ("tasks = ['chnages']", "Write `changes`"),
        ("[belt]\nextra_huors = 1", "Write `extra_hours`"),
        ("classes = [{ value = 1, cover = 'Forest' }]", "Write `forest`"),
        ("colour = 'green'", "lists a job's keys"),
    ] {
        let message = Job::read("job.toml", job.as_bytes()).unwrap_err().to_string();
        assert!(message.starts_with("job.toml, line") && message.contains(said), "{message}");
    }
}
