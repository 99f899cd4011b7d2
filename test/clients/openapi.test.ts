import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { trivium } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';

const MODULES = join(import.meta.dirname, '../../node_modules');
const PROGRAM = `
import * as api from './api.js';

export async function talk(baseUrl: string, token: string): Promise<unknown[]> {
  Object.assign(api.defaults, { baseUrl, headers: { authorization: 'Bearer ' + token } });
  const sent = await api.sendMessage('lobby', { body: 'generated' }, { idempotencyKey: 'once' });
  const found = await api.search('gener', { limit: 1 });
  const missing = await api.getMessage('nothing');
  return [sent.status, found.status === 200 && found.data.messages[0].body, missing.status === 404 && missing.data.trim()];
}`;

test('every operation has an id of its own, and its errors; the stream has its media type', async () => {
  const { paths } = await (await TestServer.setUp()).admin.must('GET', '/api/openapi.json');
  const operations = Object.values(paths).flatMap(Object.values);
  expect(new Set(operations.flatMap(({ operationId }) => operationId ?? [])).size).toBe(operations.length);
  for (const { responses } of operations) expect(responses).toHaveProperty(['502', 'content', 'text/plain']);
  expect(Object.keys(paths['/api/events'].get.responses[200].content)).toEqual(['text/event-stream']);
});

test('a client that is generated from the document compiles, and works', async () => {
  const [server, cwd] = [await TestServer.setUp(), scratchFolder()];
  const node = async (...args) =>
    expect(await trivium(args, { command: [process.execPath], cwd })).toMatchObject({ code: 0 });
  writeFileSync(join(cwd, 'openapi.json'), JSON.stringify(await server.admin.must('GET', '/api/openapi.json')));
  writeFileSync(join(cwd, 'package.json'), '{"type":"module"}');
  writeFileSync(join(cwd, 'program.ts'), PROGRAM);
  cpSync(join(MODULES, '@oazapfts/runtime'), join(cwd, 'node_modules/@oazapfts/runtime'), { recursive: true });
  await node(join(MODULES, '.bin/oazapfts'), 'openapi.json', 'api.ts');
  await node(join(MODULES, 'typescript/bin/tsc'), '--strict', '--skipLibCheck', '--module', 'preserve', 'program.ts');

  const script = `console.log(JSON.stringify(await (await import('./program.js')).talk(...process.argv.slice(1))))`;
  const args = ['--input-type=module', '--eval', script, server.url, await server.addBot('generated')];
  const { stdout } = await trivium(args, { command: [process.execPath], cwd });
  expect(JSON.parse(stdout)).toEqual([202, 'generated', 'There is no such message']);
});
