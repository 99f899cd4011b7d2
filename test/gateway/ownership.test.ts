import { chmodSync, chownSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { operator } from '../operator/operator.js';
import { released } from '../released/release.js';
import { trivium } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';

const SERVICE = 65_534;
const isRoot = process.geteuid() === 0;

describe.runIf(isRoot)("root, in a service's folder", () => {
  test.each([
    ['user add', ['user', 'add', 'ada']],
    ['import', ['import', released('export.jsonl')]],
    ['restore', ['restore', released('backup.db')]],
  ])('%s leaves every file to the service', async (_, args) => {
    const home = scratchFolder();
    chownSync(home, SERVICE, SERVICE);
    await operator({ data: join(home, 'trivium/data') }).must(args, 'secret');
    const files = readdirSync(home, { recursive: true });
    expect(files).toContain('trivium/data/trivium.db');
    expect(files.filter((file) => statSync(join(home, file)).uid !== SERVICE)).toEqual([]);
  });

  test('restore leaves the database to its owner, who gets into the folder by a group', async () => {
    const data = scratchFolder();
    await operator({ data }).must(['room', 'add', 'den']);
    chownSync(join(data, 'trivium.db'), SERVICE, SERVICE);
    chmodSync(data, 0o770);
    await operator({ data }).must(['restore', released('backup.db')]);
    expect([statSync(join(data, 'trivium.db')).uid, statSync(data).mode & 0o777]).toEqual([SERVICE, 0o770]);
  });
});

test.each([
  ['the folder', ''],
  ['the database', 'trivium.db'],
])('a lack of permission for %s is named as such', async (_, name) => {
  const [data, preload] = [scratchFolder(), join(scratchFolder(), 'drop.cjs')];
  await operator({ data }).must(['room', 'add', 'den']);
  if (isRoot) chownSync(data, SERVICE, SERVICE);
  // Root may do anything, so it becomes the service at the first check, once the program has been loaded.
  const drop = `const fs = require('node:fs'), { accessSync } = fs;
    fs.accessSync = (...args) => (process.getuid() === 0 && process.setuid(${SERVICE}), accessSync(...args));`;
  writeFileSync(preload, drop);
  chmodSync(join(data, name), 0);
  const { stderr } = await trivium(['user', 'list', '--data', data], { env: { NODE_OPTIONS: `--require ${preload}` } });
  chmodSync(join(data, name), 0o700);
  expect(stderr).toContain(`no permission to use ${join(data, name)}, which belongs to user`);
});
