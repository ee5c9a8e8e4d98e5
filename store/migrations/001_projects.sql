-- Times are RFC 3339 text in UTC. Blobs are gzipped JSON.
-- AUTOINCREMENT keeps an id from ever naming a second thing.

CREATE TABLE projects (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    name    TEXT NOT NULL,
    deleted TEXT
) STRICT;

CREATE TABLE documents (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    project_id INTEGER NOT NULL REFERENCES projects ON DELETE CASCADE,
    kind       TEXT NOT NULL,
    name       TEXT NOT NULL,
    deleted    TEXT
) STRICT;
CREATE INDEX documents_by_project ON documents (project_id);

-- A document's current content is its revision with the highest id.
CREATE TABLE revisions (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    document_id INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
    content     BLOB NOT NULL
) STRICT;
CREATE INDEX revisions_by_document ON revisions (document_id);

CREATE TABLE runs (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    revision_id INTEGER NOT NULL REFERENCES revisions ON DELETE CASCADE,
    started     TEXT NOT NULL,
    version     TEXT NOT NULL,
    options     TEXT NOT NULL,
    status      TEXT NOT NULL,
    summary     TEXT NOT NULL
) STRICT;
CREATE INDEX runs_by_revision ON runs (revision_id);
CREATE INDEX runs_in_progress ON runs (id) WHERE status = 'running';

-- Apart from runs, so that listing the history reads no results.
CREATE TABLE results (
    run_id  INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    content BLOB NOT NULL
) STRICT;

CREATE TABLE preferences (
    key   TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;
