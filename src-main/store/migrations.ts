/** Entry n takes the database from version n to n + 1; `PRAGMA user_version` holds the version. Only ever append. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE runs (
     id         TEXT PRIMARY KEY,
     name       TEXT NOT NULL,
     time       TEXT NOT NULL,  -- last asked for, ISO 8601
     deleted    TEXT,           -- when; the row stays a while so that this can be undone
     search     TEXT NOT NULL,  -- name and shapes in lower case
     case_key   TEXT NOT NULL,  -- hash of the case and the solver
     memory     REAL NOT NULL,  -- the budget in bytes
     summary    TEXT NOT NULL,  -- JSON, as are the next two
     problem    TEXT NOT NULL,
     result     TEXT NOT NULL,
     solution   BLOB NOT NULL   -- CBOR
   );
   CREATE INDEX runs_by_key ON runs (case_key);
   CREATE INDEX runs_by_time ON runs (time);
   CREATE TABLE log_rules (
     degree  INTEGER NOT NULL,
     digits  INTEGER NOT NULL,
     rule    TEXT NOT NULL,     -- JSON
     PRIMARY KEY (degree, digits)
   );`,
  `CREATE TABLE studies (
     id         TEXT PRIMARY KEY,  -- hash of the study file
     name       TEXT NOT NULL,
     time       TEXT NOT NULL,     -- last run, ISO 8601
     deleted    TEXT,
     keys       TEXT NOT NULL,     -- JSON: the swept paths
     rows       INTEGER NOT NULL,
     settled    INTEGER NOT NULL,  -- adaptive sampling has no more to add
     added      TEXT NOT NULL,     -- JSON: the values that it has added
     definition TEXT NOT NULL      -- JSON
   );
   CREATE TABLE study_rows (
     study      TEXT NOT NULL,
     cell       TEXT NOT NULL,     -- JSON: the place on each axis
     case_key   TEXT,              -- of its answer; or else
     error      TEXT,
     PRIMARY KEY (study, cell)
   ) WITHOUT ROWID;
   CREATE TABLE study_results (
     case_key   TEXT PRIMARY KEY,
     converged  INTEGER NOT NULL,
     memory     REAL NOT NULL,
     figures    TEXT NOT NULL,     -- JSON: what charts show
     result     BLOB NOT NULL      -- deflated JSON
   );
   CREATE TABLE study_fields (
     case_key   TEXT PRIMARY KEY,
     solution   BLOB NOT NULL      -- CBOR
   );`,
];
