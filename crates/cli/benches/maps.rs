//! Times `standbook map` as a user runs it: a change matrix, and a risk model with the allocation of its baseline.

use std::error::Error;
use std::fs::{self, File};
use std::io::BufWriter;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Instant;
use tiff::encoder::{Compression, DeflateLevel, TiffEncoder, colortype::Gray8};
use tiff::tags::Tag;

type Outcome<T> = Result<T, Box<dyn Error>>;

const RUNS: usize = 3;
const CELL_M: f64 = 30.0;
/// Roads run from north to south, so many cells apart.
const ROAD_SPACING: usize = 400;

const PROJECT: &str = "format = 1\nname = \"Benchmark\"\nstart_year = 2020\nlast_year = 2029\n";
const JOB: &str = r#"
tasks = ["baseline"]
maps = [{ year = 2010, file = "0.tif" }, { year = 2015, file = "1.tif" }, { year = 2020, file = "2.tif" }]
classes = [
  { value = 1, cover = "forest", stratum = "dense" },
  { value = 2, cover = "forest", stratum = "open" },
  { value = 3, cover = "cropland" },
  { value = 4, cover = "settlement" },
]
factors = [
  { name = "road", measure = "distance", file = "roads.geojson" },
  { name = "edge", measure = "forest_edge", log = true },
  { name = "cover", measure = "categories", file = "0.tif" },
]
"#;

/// Writes `0.tif` and later maps. Clearing spreads from the roads in patches, with a speckle of single cells.
fn write_maps(folder: &Path, side: usize, dates: usize) -> Outcome<()> {
    for date in 0..dates {
        let (mut cells, mut speckle) = (Vec::with_capacity(side * side), fastrand::Rng::with_seed(1));
        for row in 0..side {
            let mut patches = fastrand::Rng::with_seed(row as u64 / 8);
            let patches: Vec<(f32, u8)> = (0..side.div_ceil(8)).map(|_| (patches.f32(), patches.u8(..2))).collect();
            cells.extend((0..side).map(|column| {
                let (luck, kind) =
                    if speckle.u8(..20) == 0 { (speckle.f32(), speckle.u8(..2)) } else { patches[column / 8] };
                let from_road = (column % ROAD_SPACING).abs_diff(ROAD_SPACING / 2) as f32;
                if luck * (20.0 + from_road) < 3.0 * (date + 2) as f32 { 3 + kind } else { 1 + kind }
            }));
        }
        let file = BufWriter::new(File::create(folder.join(format!("{date}.tif")))?);
        let mut encoder = TiffEncoder::new(file)?.with_compression(Compression::Deflate(DeflateLevel::Fast));
        let mut image = encoder.new_image::<Gray8>(side as u32, side as u32)?;
        let tags = image.encoder();
        tags.write_tag::<&[f64]>(Tag::ModelPixelScaleTag, &[CELL_M, CELL_M, 0.0])?;
        tags.write_tag::<&[f64]>(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, 400_000.0, 9_900_000.0, 0.0])?;
        tags.write_tag::<&[u16]>(Tag::GeoKeyDirectoryTag, &[1, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, 32749])?;
        image.write_data(&cells)?;
    }
    Ok(())
}

/// The median wall time in seconds, the greatest resident memory in MB, and what was printed.
fn measure(folder: &Path, arguments: &[&str]) -> Outcome<(f64, f64, String)> {
    let mut runs = Vec::new();
    for _ in 0..RUNS {
        let (mut command, started) = (Command::new("time"), Instant::now());
        command.args(["--format=%M", env!("CARGO_BIN_EXE_standbook"), "map"]).args(arguments).current_dir(folder);
        let run = command.output()?;
        let (seconds, said) = (started.elapsed().as_secs_f64(), String::from_utf8(run.stderr)?);
        let kb = said.lines().last().filter(|_| run.status.success()).ok_or(said.as_str())?;
        runs.push((seconds, kb.parse::<f64>()? * 1024.0 / 1e6, String::from_utf8(run.stdout)?));
    }
    runs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let most_mb = runs.iter().map(|run| run.1).fold(0.0, f64::max);
    let (seconds, _, printed) = runs.swap_remove(RUNS / 2);
    Ok((seconds, most_mb, printed))
}

fn column_sum(csv: &str, column: usize) -> f64 {
    csv.lines().skip(1).filter_map(|line| line.split(',').nth(column)?.parse::<f64>().ok()).sum()
}

fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "MISSED" }
}

fn changes(side: usize) -> Outcome<bool> {
    let folder = tempfile::tempdir()?;
    write_maps(folder.path(), side, 2)?;
    let (seconds, mb, csv) = measure(folder.path(), &["changes", "0.tif", "1.tif"])?;
    assert_eq!(column_sum(&csv, 2), (side * side) as f64, "every cell is counted");
    let is_met = seconds <= 3.0 && mb <= 300.0;
    println!(
        "map changes, two rasters of {side} by {side}: {seconds:.2} s, {mb:.0} MB; 3 s and 300 MB: {}",
        verdict(is_met)
    );
    Ok(is_met)
}

fn allocation(side: usize) -> Outcome<bool> {
    let folder = tempfile::tempdir()?;
    write_maps(folder.path(), side, 3)?;
    let eastings = (ROAD_SPACING / 2..side).step_by(ROAD_SPACING).map(|column| 400_015.0 + column as f64 * CELL_M);
    let roads = serde_json::json!({
        "type": "MultiLineString",
        "crs": { "type": "name", "properties": { "name": "EPSG:32749" } },
        "coordinates": eastings.map(|x| [[x, 9_900_000.0], [x, 9_900_000.0 - side as f64 * CELL_M]]).collect::<Vec<_>>(),
    });
    fs::create_dir(folder.path().join("project"))?;
    for (name, text) in
        [("roads.geojson", roads.to_string().as_str()), ("job.toml", JOB), ("project/project.toml", PROJECT)]
    {
        fs::write(folder.path().join(name), text)?;
    }
    let (seconds, mb, _) = measure(folder.path(), &["run", "project", "--job", "job.toml"])?;
    let placed_ha = column_sum(&fs::read_to_string(folder.path().join("results/baseline.csv"))?, 3);
    assert!(placed_ha > 0.0, "a baseline is placed");
    let (cells, is_met) = (side * side, seconds <= 20.0);
    println!(
        "map run, a risk model and ten years' allocation of {placed_ha:.0} ha over {cells} cells: {seconds:.2} s, \
         {mb:.0} MB; 20 s: {}",
        verdict(is_met)
    );
    Ok(is_met)
}

fn main() -> Outcome<ExitCode> {
    // Unoptimised, it only shows that it runs.
    let (changed_side, allocated_side) = if cfg!(debug_assertions) { (500, 300) } else { (10_000, 3163) };
    let are_met = [changes(changed_side)?, allocation(allocated_side)?];
    Ok(if are_met == [true; 2] { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
