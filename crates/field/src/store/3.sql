-- At most one row: the team's age key, encrypted under its passcode and under a recovery code that only central knows.
CREATE TABLE team_key (
    recipient TEXT NOT NULL,
    by_passcode BLOB NOT NULL,
    by_recovery_code BLOB NOT NULL,
    -- The record that tells central of that code.
    record BLOB NOT NULL
) STRICT;

-- At most one row: the names and positions of the team's households, encrypted to its key.
CREATE TABLE roster (
    encrypted BLOB NOT NULL
) STRICT;

-- Each version of a questionnaire that an interview was begun on.
CREATE TABLE form_versions (
    digest TEXT PRIMARY KEY,
    definition TEXT NOT NULL
) STRICT;

-- Interviews, under way or finished. `label` is JSON with nothing personal; the rest is encrypted to the team's key.
CREATE TABLE interviews (
    response TEXT PRIMARY KEY,
    household TEXT,
    label TEXT NOT NULL,
    encrypted BLOB NOT NULL
) STRICT;

CREATE TABLE interview_photos (
    name TEXT PRIMARY KEY,
    response TEXT NOT NULL REFERENCES interviews ON DELETE CASCADE,
    encrypted BLOB NOT NULL
) STRICT;

-- The people that the coordinator has erased, and whether the store's files have been rewritten since.
CREATE TABLE erased (
    named_by TEXT NOT NULL,
    code TEXT NOT NULL,
    is_scrubbed INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (named_by, code)
) STRICT, WITHOUT ROWID;

CREATE TABLE erased_photos (
    hash BLOB PRIMARY KEY
) STRICT, WITHOUT ROWID;
