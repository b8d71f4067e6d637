-- The files of a project's map job, in parts. The shelf is `source` for what was uploaded, `job` for the job itself,
-- and `result` for what its last run made.
CREATE TABLE map_job_files (
    project BLOB NOT NULL REFERENCES projects,
    shelf TEXT NOT NULL,
    name TEXT NOT NULL,
    part INTEGER NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (project, shelf, name, part)
) STRICT;
