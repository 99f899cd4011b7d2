import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The released commits. Each has a folder here, which freeze.ts recorded from it. */
export const FIRST = '2016e93';
export const SECOND = 'e29e536';

export const released = (name, commit = FIRST) => join(import.meta.dirname, commit, name);

export const recorded = (name, commit) => JSON.parse(readFileSync(released(name, commit), 'utf8'));
