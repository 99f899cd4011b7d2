import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { CHECKOUT, expectWorkingCommand } from './installed.js';
import { run } from './npm.js';

/** Uses both exports. The lines that must not compile show that the types are more than `any`. */
const PROGRAM = `
import { type Gateway, startGateway } from 'trivium-chat';
import { Bot, BotError, type Message } from 'trivium-chat/bot';

const gateway: Gateway = await startGateway({ data: './embedded', httpPort: 0, tomsgPort: 0, logLevel: 'silent' });
const bot = new Bot({ url: gateway.url, token: 'wrong' });
bot.command('ping', (message: Message) => message.reply('pong'));
await bot.start().catch((error: unknown) => console.log(error instanceof BotError && error.code));
await gateway.close();

export function mistakes(): void {
  // @ts-expect-error
  void startGateway({ guests: 'sometimes' });
  // @ts-expect-error
  void gateway.tomsg.port.toUpperCase();
  // @ts-expect-error
  bot.command('ping', (message) => message.reply(42));
}
`;

async function tarball() {
  const folder = scratchFolder();
  const { stdout } = await run(['npm', 'pack', '--json', '--pack-destination', folder], CHECKOUT);
  return join(folder, JSON.parse(stdout)[0].filename);
}

/** What is committed, without the changes since. */
const gitUrl = () => `git+${pathToFileURL(CHECKOUT)}`;

/** The options that run an installed command in a new folder, with only Node on its PATH. */
function installedAt(command) {
  const PATH = scratchFolder();
  symlinkSync(process.execPath, join(PATH, 'node'));
  return { command: [command], cwd: scratchFolder(), env: { PATH } };
}

/** npm itself has a few lines to say about install scripts. */
function expectQuiet({ stderr }) {
  expect(stderr).not.toContain('TAR_ENTRY_ERROR');
  expect(stderr.split('\n').length, stderr).toBeLessThan(20);
}

async function expectWorkingExports(project) {
  mkdirSync(join(project, 'src'));
  writeFileSync(join(project, 'src/program.ts'), PROGRAM);
  const tsc = join(CHECKOUT, 'node_modules/typescript/bin/tsc');
  await run(['node', tsc, '--strict', '--module', 'nodenext', '--types', 'node', 'src/program.ts'], project);
  expect((await run(['node', 'src/program.js'], project)).stdout).toBe('unauthorized\n');
}

describe.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])('from %s', (_, source) => {
  test('a project gets the command, both exports and their types, and nothing that needs a later Node', async () => {
    const project = scratchFolder();
    writeFileSync(join(project, 'package.json'), JSON.stringify({ type: 'module' }));
    expectQuiet(await run(['npm', 'install', '--engine-strict', await source(), '@types/node@20'], project));
    await expectWorkingCommand(installedAt(join(project, 'node_modules/.bin/trivium')));
    await expectWorkingExports(project);
  });

  test('a global install gives the command', async () => {
    const prefix = scratchFolder();
    expectQuiet(await run(['npm', 'install', '--global', '--prefix', prefix, await source()], scratchFolder()));
    await expectWorkingCommand(installedAt(join(prefix, 'bin/trivium')));
  });
});
