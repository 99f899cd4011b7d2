/** The format's version is the number of these that have run. A released one never changes: add another. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE head (seq INTEGER NOT NULL, at INTEGER NOT NULL) STRICT;
  INSERT INTO head VALUES (0, 0);

  CREATE TABLE records (key TEXT PRIMARY KEY, entry TEXT NOT NULL) STRICT, WITHOUT ROWID;

  CREATE TABLE events (
    seq INTEGER PRIMARY KEY,
    at INTEGER NOT NULL,
    type TEXT NOT NULL,
    room INTEGER,
    message INTEGER,
    details TEXT,
    old_text TEXT,
    old_mentions TEXT
  ) STRICT;
  CREATE INDEX events_by_room ON events (room) WHERE room IS NOT NULL;
  CREATE INDEX events_by_type ON events (type) WHERE message IS NULL;
  CREATE INDEX events_by_message ON events (message) WHERE message <> seq;

  CREATE TABLE messages (
    id INTEGER PRIMARY KEY,
    at INTEGER NOT NULL,
    room INTEGER NOT NULL,
    author INTEGER NOT NULL,
    parent INTEGER,
    thread INTEGER,
    edited_seq INTEGER,
    edited_at INTEGER,
    deleted_seq INTEGER,
    deleted_at INTEGER,
    send_key TEXT,
    alias TEXT,
    mentions TEXT,
    text TEXT NOT NULL,
    terms TEXT NOT NULL
  ) STRICT;
  CREATE INDEX messages_by_room ON messages (room);
  CREATE INDEX messages_by_parent ON messages (parent) WHERE parent IS NOT NULL;
  CREATE INDEX messages_by_thread ON messages (thread) WHERE thread IS NOT NULL;
  CREATE INDEX messages_by_deletion ON messages (deleted_seq) WHERE deleted_seq IS NOT NULL;
  CREATE UNIQUE INDEX messages_by_key ON messages (author, room, send_key) WHERE send_key IS NOT NULL;

  CREATE TABLE mentions (
    mentioned INTEGER NOT NULL,
    room INTEGER NOT NULL,
    message INTEGER NOT NULL,
    PRIMARY KEY (mentioned, room, message)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX mentions_by_message ON mentions (message);

  CREATE VIRTUAL TABLE message_search USING fts5 (
    terms, content = messages, content_rowid = id, columnsize = 0, tokenize = "ascii tokenchars '#_'"
  );
  INSERT INTO message_search (message_search, rank) VALUES ('secure-delete', 1);

  CREATE TABLE erasure (is_due INTEGER NOT NULL) STRICT;
  INSERT INTO erasure VALUES (0);
  CREATE TRIGGER erasure_falls_due AFTER UPDATE OF deleted_seq ON messages WHEN new.deleted_seq IS NOT NULL
  BEGIN UPDATE erasure SET is_due = 1 WHERE NOT is_due; END;
  `,
  // Search by stretches, prefixes and wider folding.
  `
  DROP TABLE message_search;
  CREATE VIRTUAL TABLE message_search USING fts5 (
    terms, content = messages, content_rowid = id, columnsize = 0, detail = none, tokenize = "ascii tokenchars '#_'"
  );
  INSERT INTO message_search (message_search, rank) VALUES ('secure-delete', 1);

  CREATE TABLE reindexing (through INTEGER PRIMARY KEY) STRICT;
  INSERT INTO reindexing SELECT 0 FROM messages LIMIT 1;
  `,
  // Only PostgreSQL changes.
  '',
  // Records gain `retention` and `purgedThrough`, and the log `listing-changed`, which an older version would pass over.
  '',
  // Presence is no longer stored. Rooms gain `enteredAt`, and any of them may have been entered until now.
  `
  DELETE FROM records WHERE key LIKE 'presence/%';
  UPDATE records SET entry = replace(entry, '"record":{', '"record":{"enteredAt":' || (SELECT at FROM head) || ',')
  WHERE key LIKE 'room/%';
  `,
  // The inbox, counts of replies and notices. Records gain what optional rooms, groups, pins, preferences and blocks need.
  `
  ALTER TABLE messages ADD COLUMN calls_all TEXT;

  CREATE TABLE calls (
    called INTEGER NOT NULL,
    room INTEGER NOT NULL,
    message INTEGER NOT NULL,
    author INTEGER NOT NULL,
    is_mention INTEGER NOT NULL,
    PRIMARY KEY (called, room, message)
  ) STRICT, WITHOUT ROWID;
  INSERT INTO calls SELECT n.mentioned, n.room, n.message, m.author, 1 FROM mentions n JOIN messages m ON m.id = n.message;
  INSERT INTO calls SELECT p.author, m.room, m.id, m.author, 0 FROM messages m JOIN messages p ON p.id = m.parent
  WHERE m.parent IS NOT NULL AND m.deleted_seq IS NULL AND p.author <> m.author ON CONFLICT DO NOTHING;
  DROP TABLE mentions;
  CREATE INDEX calls_by_message ON calls (message);

  CREATE TABLE room_calls (
    room INTEGER NOT NULL,
    message INTEGER PRIMARY KEY,
    author INTEGER NOT NULL,
    online TEXT
  ) STRICT;
  CREATE INDEX room_calls_on_all ON room_calls (room) WHERE online IS NULL;
  CREATE INDEX room_calls_on_some ON room_calls (room) WHERE online IS NOT NULL;

  CREATE TABLE threads (root INTEGER PRIMARY KEY, replies INTEGER NOT NULL, last_reply_at INTEGER) STRICT;
  INSERT INTO threads SELECT thread, count(*), max(at) FROM messages
  WHERE thread IS NOT NULL AND deleted_seq IS NULL GROUP BY thread;

  CREATE INDEX events_by_notice ON events (room) WHERE type IN ('room-gained', 'room-lost', 'room-changed');
  `,
  // Files and reactions. Only a backup has rows in `file_chunks`.
  `
  ALTER TABLE messages ADD COLUMN files TEXT;
  ALTER TABLE messages ADD COLUMN reactions TEXT;

  CREATE TABLE files (
    id TEXT PRIMARY KEY,
    state TEXT NOT NULL,
    owner INTEGER NOT NULL,
    at INTEGER NOT NULL,
    size INTEGER NOT NULL,
    room INTEGER,
    message INTEGER,
    details TEXT NOT NULL
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX files_by_message ON files (message) WHERE message IS NOT NULL;
  CREATE INDEX files_by_state ON files (state, at);
  CREATE INDEX files_by_owner ON files (owner, state);
  CREATE TABLE file_totals (owner INTEGER PRIMARY KEY, bytes INTEGER NOT NULL) STRICT;
  CREATE TABLE file_chunks (file TEXT NOT NULL, n INTEGER NOT NULL, bytes BLOB NOT NULL, PRIMARY KEY (file, n)) STRICT;

  CREATE TABLE reactions (
    message INTEGER NOT NULL,
    emoji TEXT NOT NULL,
    reactor INTEGER NOT NULL,
    PRIMARY KEY (message, emoji, reactor)
  ) STRICT, WITHOUT ROWID;
  `,
  // Records of subscriptions, keys and webhooks, which an older version could not read.
  '',
  // Erased accounts, app passwords and single sign-on.
  `
  CREATE TRIGGER erasure_of_names AFTER UPDATE OF details ON events
  BEGIN UPDATE erasure SET is_due = 1 WHERE NOT is_due; END;
  CREATE TRIGGER erasure_of_aliases AFTER UPDATE OF alias ON messages
  BEGIN UPDATE erasure SET is_due = 1 WHERE NOT is_due; END;
  `,
  // Bookmarks, and rooms that are hidden on one protocol.
  '',
  // What a message carries besides its text. Up to format 10, a notice was known by the form of its send key, and
  // a file's type by its signature alone.
  `
  ALTER TABLE messages ADD COLUMN extras TEXT;
  UPDATE messages SET extras = '{"notice":true}'
  WHERE send_key GLOB 'notice *' AND length(send_key) = 23 AND substr(send_key, 8) NOT GLOB '*[^0-9a-f]*'
    AND deleted_seq IS NULL;

  CREATE TABLE reinspecting (id TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
  INSERT INTO reinspecting SELECT id FROM files WHERE state IN ('unsent', 'sent');
  `,
];
