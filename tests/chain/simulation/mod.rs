//! Twenty devices and a central, all real, with everything between them left to chance.
//!
//! A seed fixes what happens and in what order. Keys, and so ids, are new each time. `STANDBOOK_SEEDS` sets how many
//! seeds run, and `STANDBOOK_FIRST_SEED` the first.

mod events;
mod network;
mod verdict;
mod world;

use std::collections::BTreeMap;
use world::World;

const EVENTS: usize = 150;
/// They run after any others. In 4724 a relay carries for its own clone, whose log is longer, after central was restored.
const RARE_SEEDS: [u64; 1] = [4724];

#[test]
fn every_saved_change_reaches_central_once_and_the_order_of_delivery_is_no_matter() {
    let setting = |name, default: u64| std::env::var(name).map_or(default, |text| text.parse().expect(name));
    let (first, count) = (setting("STANDBOOK_FIRST_SEED", 0), setting("STANDBOOK_SEEDS", 8));
    let mut happened: BTreeMap<&str, u64> = BTreeMap::new();
    for seed in (first..first + count).chain(RARE_SEEDS) {
        println!("seed {seed}");
        let mut world = World::new(seed);
        for _ in 0..EVENTS {
            *happened.entry(world.next_event()).or_default() += 1;
        }
        world.judge();
    }
    println!("{count} seeds passed: {happened:?}");
    let rare = ["central restored", "device restored", "device lost", "clash settled", "bundle taken", "late request"];
    assert!(count < 8 || rare.iter().all(|event| happened.contains_key(event)));
}
