-- From here on users.role is a role in every project, or `member` for none. Earlier users are coordinators of all.
CREATE TABLE members (
    project BLOB NOT NULL REFERENCES projects,
    name TEXT NOT NULL REFERENCES users,
    role TEXT NOT NULL,
    sees_personal_data INTEGER NOT NULL,
    PRIMARY KEY (project, name)
) STRICT;

-- One-time links, by the hash of their secret. One with no name creates the first administrator.
CREATE TABLE welcomes (
    secret_hash BLOB PRIMARY KEY,
    name TEXT REFERENCES users,
    expires_s INTEGER NOT NULL
) STRICT;

-- Who did what in the console. It outlives the user, and a row with no project is about central as a whole.
CREATE TABLE deeds (
    number INTEGER PRIMARY KEY,
    time_s INTEGER NOT NULL,
    name TEXT NOT NULL,
    project BLOB REFERENCES projects,
    action TEXT NOT NULL,
    detail TEXT NOT NULL
) STRICT;

CREATE INDEX deeds_by_project ON deeds (project, number);
