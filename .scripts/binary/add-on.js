// Part of the single executable. The system loads native code only from a file, so each add-on is one for a moment.
import { mkdtempSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { getRawAsset } from 'node:sea';
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads';

const WRITABLE_BY_OTHERS = 0o022;
const STICKY = 0o1000;

/**
 * @param {string} name
 * @returns {object} The add-on's exports.
 */
export function loadAddOn(name) {
  // The system knows a library that is loaded by its path, even once the file is gone. A second copy of SQLite in one
  // process would undo the first one's locks.
  if (!isMainThread) return load(getEnvironmentData(name));
  // A hardened machine mounts /tmp with noexec.
  const places = new Set([tmpdir(), process.env.XDG_RUNTIME_DIR, process.env.HOME].filter(Boolean));
  const faults = [];
  for (const place of places) {
    try {
      return loadIn(realpathSync(place), name);
    } catch (error) {
      faults.push(`${place}: ${error.message}`);
    }
  }
  console.error(
    `trivium: Cannot unpack and load ${name} (${faults.join('; ')}). ` +
      'Set TMPDIR to a folder that only you can write to, on a file system that lets programs run.',
  );
  process.exit(1);
}

/**
 * @param {string} place
 * @param {string} name
 */
function loadIn(place, name) {
  checkNobodyCanSwap(place);
  const folder = mkdtempSync(join(place, 'trivium-'));
  try {
    const file = join(folder, name);
    writeFileSync(file, new Uint8Array(getRawAsset(name)), { mode: 0o500 });
    setEnvironmentData(name, file);
    return load(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** @param {string} file */
function load(file) {
  const addOn = { exports: {} };
  process.dlopen(addOn, file);
  return addOn.exports;
}

/**
 * A new folder is closed to other users, but whoever may rename it, or any folder above it, can put theirs in its place.
 *
 * @param {string} folder
 */
function checkNobodyCanSwap(folder) {
  const { uid, mode } = statSync(folder);
  const isOurs = uid === 0 || uid === process.geteuid();
  if (!isOurs || (mode & WRITABLE_BY_OTHERS && !(mode & STICKY))) throw new Error(`other users can change ${folder}`);
  if (dirname(folder) !== folder) checkNobodyCanSwap(dirname(folder));
}
