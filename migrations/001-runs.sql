CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  status TEXT NOT NULL,
  created TEXT NOT NULL,
  finished TEXT,
  deleted TEXT,
  question TEXT,
  model_type TEXT,
  starred INTEGER NOT NULL DEFAULT 0,
  tags TEXT NOT NULL DEFAULT '[]',
  notes TEXT NOT NULL DEFAULT '',
  error TEXT,
  done INTEGER NOT NULL DEFAULT 0,
  total INTEGER NOT NULL DEFAULT 0,
  seconds REAL NOT NULL DEFAULT 0,
  seed TEXT,
  generator TEXT,
  confidence REAL NOT NULL,
  engine_version INTEGER NOT NULL,
  tare_version TEXT NOT NULL,
  -- The process that holds a queued or running run, and when it last gave a sign of life (ms since 1970).
  owner TEXT,
  heartbeat INTEGER,
  -- JSON, last so that listing runs need not read past it.
  design TEXT NOT NULL,
  outcome TEXT
);
CREATE INDEX runs_by_status ON runs (status);

CREATE TABLE scenarios (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  scenario INTEGER NOT NULL,
  parameters TEXT NOT NULL,
  quantity TEXT NOT NULL,
  cost_unit TEXT NOT NULL,
  facts TEXT NOT NULL,
  warnings TEXT NOT NULL,
  truth TEXT,
  theory TEXT,
  PRIMARY KEY (run, scenario)
);

-- Replications first to first + count - 1. Both blobs are little-endian doubles.
CREATE TABLE chunks (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  scenario INTEGER NOT NULL,
  first INTEGER NOT NULL,
  count INTEGER NOT NULL,
  tally BLOB NOT NULL,
  kept BLOB,
  PRIMARY KEY (run, scenario, first)
);

CREATE TABLE summaries (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  scenario INTEGER NOT NULL, budget REAL, estimator TEXT NOT NULL,
  n INTEGER NOT NULL, failed INTEGER NOT NULL, no_cycle INTEGER NOT NULL,
  truth REAL, mean REAL, mean_se REAL, bias REAL, bias_se REAL,
  variance REAL, variance_se REAL, mse REAL, mse_se REAL,
  intervals INTEGER NOT NULL, unbounded INTEGER NOT NULL,
  coverage REAL, coverage_se REAL, coverage_low REAL, coverage_high REAL, width REAL, width_se REAL,
  cost REAL, cost_se REAL, overshoot REAL, cost_mse REAL, cost_mse_se REAL
);
CREATE INDEX summaries_by_run ON summaries (run);

-- estimator minus baseline, on the same paths.
CREATE TABLE pairs (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  scenario INTEGER NOT NULL, budget REAL, estimator TEXT NOT NULL, baseline TEXT NOT NULL,
  n INTEGER NOT NULL, mean REAL, mean_se REAL, mse REAL, mse_se REAL
);
CREATE INDEX pairs_by_run ON pairs (run);

CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);
