import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A file that freeze.ts recorded from the first release. */
export const released = (name) => join(import.meta.dirname, '2016e93', name);

export const recorded = (name) => JSON.parse(readFileSync(released(name), 'utf8'));
