//! What a project's mapped tables were made from.

use crate::{Column, Kind, Role};

pub(super) fn kind() -> Kind {
    let about = "a line of the record that a map job leaves with its tables";
    Kind::new("map_records", Role::Activity, about).keyed_by(&["run", "part", "name"]).with([
        Column::whole("run", 1.0, 1e6)
            .required()
            .about("the job's number; a higher one was put into the project later"),
        Column::choice("part", &["program", "job", "read", "made"])
            .required()
            .about("the program, a setting of the job, something that it read, or something that it made"),
        Column::text("name").required().about("the setting, file or table"),
        Column::text("blake3").about("the hash of the file or table"),
        Column::text("text").about("the setting's value, or the program's version"),
    ])
}
