import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { Inbox } from '../support/inbox.js';
import { scratchFolder } from '../support/scratch.js';

/** A bot author's program, in a project that holds the built library and ws, and nothing of the server. */
export class Program {
  folder = scratchFolder();

  /** `library` is a built one to use in place of today's. */
  constructor(source, env, library = new URL('../../.build/adapters/bot', import.meta.url)) {
    this.env = { ...process.env, ...env };
    const copy = (path, to) =>
      cpSync(new URL(`../../${path}`, import.meta.url), join(this.folder, to, path), { recursive: true });
    copy('node_modules/ws', '.');
    copy('package.json', 'node_modules/trivium-chat');
    cpSync(library, join(this.folder, 'node_modules/trivium-chat/.build/adapters/bot'), { recursive: true });
    writeFileSync(join(this.folder, 'bot.mjs'), source);
    onTestFinished(() => this.stop('SIGKILL'));
  }

  start() {
    const child = spawn(process.execPath, ['bot.mjs'], { cwd: this.folder, env: this.env });
    const lines = new Inbox();
    createInterface(child.stdout).on('line', (line) => lines.add(line));
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    return Object.assign(this, { child, lines, exited: once(child, 'close').then(([code]) => ({ code, stderr })) });
  }

  stop(signal) {
    this.child?.kill(signal);
    return this.exited;
  }
}
