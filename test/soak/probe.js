// Loaded into the server under test. Answers each message from its parent with what the process holds.
import { readdirSync } from 'node:fs';

process.on('message', () => {
  // The second collection frees what the first one's finalizers let go of.
  globalThis.gc();
  globalThis.gc();
  process.send({ ...process.memoryUsage(), descriptors: readdirSync('/dev/fd').length });
});
