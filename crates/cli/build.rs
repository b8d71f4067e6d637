//! The program carries the examples, and Cargo would not notice a new one.

fn main() {
    println!("cargo::rerun-if-changed=../../examples");
}
