import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { post } from '../faults/listeners.js';
import { times } from '../faults/wire.js';
import { Inbox } from '../support/inbox.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { TestServer } from '../support/server.js';

const TEXTS = ['héllo', 'привет', 'مَرْحَبًا שלום', 'ユーザー 회의 ไทย', 'नमस्ते 🙂', 'a\u0085b\u2028c\u2029d\x1ce\nf'];
const python = ['/usr/bin/python3', findProgram('python3')].find(
  (path) => path && spawnSync(path, ['-c', 'import requests, websockets']).status === 0,
);

test.runIf(isAvailable("Python's requests and websockets", python))(
  "Python's libraries follow a conversation",
  async () => {
    // With no heartbeat, nothing later can push a held event out.
    const server = await TestServer.setUp({ heartbeatInterval: '1w' });
    await post(
      server,
      times(1000, () => 'x'.repeat(900)),
    );
    const args = [join(import.meta.dirname, 'follow.py'), server.url, await server.addBot('snake'), TEXTS.length];
    const child = spawn(python, args, { env: {}, stdio: ['ignore', 'pipe', 'inherit'] });
    onTestFinished(() => child.kill());
    const [heard, exited] = [new Inbox(), once(child, 'close')];
    createInterface(child.stdout)
      .on('line', (line) => heard.add(JSON.parse(line)))
      .on('close', () => heard.end());

    expect(await heard.next()).toEqual(['stored', 1000]);
    const tom = await server.tomsgAs('admin');
    for (const text of TEXTS) {
      await server.admin.send('lobby', text);
      expect(await heard.next()).toEqual([text, text, text]);
    }
    for (const text of ['по HTTP', '經由 WebSocket']) await tom.nextMessage(text);
    expect(await exited).toEqual([0, null]);
  },
);
