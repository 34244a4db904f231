-- What an estimate has gathered, in devalue's JSON, so that it can go on.
CREATE TABLE samples (run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE, state TEXT NOT NULL);

-- Replications first to first + count - 1, which gave other bits when they were simulated again. Each of the
-- computations has a row, with its worker, and its blobs as in chunks.
CREATE TABLE mismatches (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  scenario INTEGER NOT NULL,
  first INTEGER NOT NULL,
  count INTEGER NOT NULL,
  found TEXT NOT NULL,
  worker TEXT NOT NULL,
  tally BLOB NOT NULL,
  kept BLOB
);

-- All that the history needs to count runs, order them by date and list their tags, without reading any outcome.
CREATE INDEX runs_listed ON runs (created, id, tags, deleted) WHERE deleted IS NULL;
