/** The format's version is the number of these that have run. A released one never changes: add another. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE head (seq bigint NOT NULL, at bigint NOT NULL);
  INSERT INTO head VALUES (0, 0);

  CREATE TABLE records (key text COLLATE "C" PRIMARY KEY, entry text NOT NULL);

  CREATE TABLE events (
    seq bigint PRIMARY KEY,
    at bigint NOT NULL,
    type text NOT NULL,
    room bigint,
    message bigint,
    details text,
    old_text text,
    old_mentions text
  );
  CREATE INDEX events_by_room ON events (room, seq) WHERE room IS NOT NULL;
  CREATE INDEX events_by_type ON events (type, seq) WHERE message IS NULL;
  CREATE INDEX events_by_message ON events (message) WHERE message <> seq;

  CREATE TABLE messages (
    id bigint PRIMARY KEY,
    at bigint NOT NULL,
    room bigint NOT NULL,
    author bigint NOT NULL,
    parent bigint,
    thread bigint,
    edited_seq bigint,
    edited_at bigint,
    deleted_seq bigint,
    deleted_at bigint,
    send_key text,
    alias text,
    mentions text,
    text text NOT NULL,
    terms text NOT NULL
  );
  CREATE INDEX messages_by_room ON messages (room, id);
  CREATE INDEX messages_by_parent ON messages (parent) WHERE parent IS NOT NULL;
  CREATE INDEX messages_by_thread ON messages (thread, id) WHERE thread IS NOT NULL;
  CREATE INDEX messages_by_deletion ON messages (deleted_seq) WHERE deleted_seq IS NOT NULL;
  CREATE UNIQUE INDEX messages_by_key ON messages (author, room, send_key) WHERE send_key IS NOT NULL;
  CREATE INDEX message_search ON messages USING gin (array_to_tsvector(string_to_array(terms, ' ')));

  CREATE TABLE mentions (
    mentioned bigint NOT NULL,
    room bigint NOT NULL,
    message bigint NOT NULL,
    PRIMARY KEY (mentioned, room, message)
  );
  CREATE INDEX mentions_by_message ON mentions (message);

  CREATE TABLE gateways (id text PRIMARY KEY, seen_at timestamptz NOT NULL);
  CREATE TABLE receipts (writer text PRIMARY KEY, number bigint NOT NULL, at timestamptz NOT NULL);
  `,
  // Search by stretches, prefixes and wider folding. Every look at the index reads its whole list of pending entries.
  `
  ALTER INDEX message_search SET (gin_pending_list_limit = 256);

  CREATE TABLE reindexing (through bigint PRIMARY KEY);
  INSERT INTO reindexing SELECT 0 FROM messages LIMIT 1;
  `,
  // A table that is published for replication cannot be updated unless it has a key.
  'ALTER TABLE head ADD COLUMN single boolean PRIMARY KEY DEFAULT true CHECK (single)',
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
  ALTER TABLE messages ADD COLUMN calls_all text;

  CREATE TABLE calls (
    called bigint NOT NULL,
    room bigint NOT NULL,
    message bigint NOT NULL,
    author bigint NOT NULL,
    is_mention bigint NOT NULL,
    PRIMARY KEY (called, room, message)
  );
  INSERT INTO calls SELECT n.mentioned, n.room, n.message, m.author, 1 FROM mentions n JOIN messages m ON m.id = n.message;
  INSERT INTO calls SELECT p.author, m.room, m.id, m.author, 0 FROM messages m JOIN messages p ON p.id = m.parent
  WHERE m.parent IS NOT NULL AND m.deleted_seq IS NULL AND p.author <> m.author ON CONFLICT DO NOTHING;
  DROP TABLE mentions;
  CREATE INDEX calls_by_message ON calls (message);

  CREATE TABLE room_calls (
    room bigint NOT NULL,
    message bigint PRIMARY KEY,
    author bigint NOT NULL,
    online text
  );
  CREATE INDEX room_calls_on_all ON room_calls (room, message) WHERE online IS NULL;
  CREATE INDEX room_calls_on_some ON room_calls (room, message) WHERE online IS NOT NULL;

  CREATE TABLE threads (root bigint PRIMARY KEY, replies bigint NOT NULL, last_reply_at bigint);
  INSERT INTO threads SELECT thread, count(*), max(at) FROM messages
  WHERE thread IS NOT NULL AND deleted_seq IS NULL GROUP BY thread;

  CREATE INDEX events_by_notice ON events (room, seq) WHERE type IN ('room-gained', 'room-lost', 'room-changed');
  `,
  // Files and reactions. Most files are compressed already.
  `
  ALTER TABLE messages ADD COLUMN files text;
  ALTER TABLE messages ADD COLUMN reactions text;

  CREATE TABLE files (
    id text COLLATE "C" PRIMARY KEY,
    state text NOT NULL,
    owner bigint NOT NULL,
    at bigint NOT NULL,
    size bigint NOT NULL,
    room bigint,
    message bigint,
    details text NOT NULL
  );
  CREATE INDEX files_by_message ON files (message) WHERE message IS NOT NULL;
  CREATE INDEX files_by_state ON files (state, at);
  CREATE INDEX files_by_owner ON files (owner, state);
  CREATE TABLE file_totals (owner bigint PRIMARY KEY, bytes bigint NOT NULL);
  CREATE TABLE file_chunks (file text COLLATE "C" NOT NULL, n bigint NOT NULL, bytes bytea NOT NULL, PRIMARY KEY (file, n));
  ALTER TABLE file_chunks ALTER bytes SET STORAGE EXTERNAL;

  CREATE TABLE reactions (
    message bigint NOT NULL,
    emoji text COLLATE "C" NOT NULL,
    reactor bigint NOT NULL,
    PRIMARY KEY (message, emoji, reactor)
  );
  `,
  // Records of subscriptions, keys and webhooks, which an older version could not read.
  '',
  // Erased accounts, app passwords and single sign-on.
  '',
  // Bookmarks, and rooms that are hidden on one protocol.
  '',
  // What a message carries besides its text. Up to format 10, a notice was known by the form of its send key, and
  // a file's type by its signature alone.
  `
  ALTER TABLE messages ADD COLUMN extras text;
  UPDATE messages SET extras = '{"notice":true}' WHERE send_key ~ '^notice [0-9a-f]{16}$' AND deleted_seq IS NULL;

  CREATE TABLE reinspecting (id text COLLATE "C" PRIMARY KEY);
  INSERT INTO reinspecting SELECT id FROM files WHERE state IN ('unsent', 'sent');
  `,
];
