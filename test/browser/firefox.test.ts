import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { findProgram, isAvailable } from '../support/programs.js';
import { executablePath, firefox } from './support/firefox.js';
import { busyServer, eventually, sendMany, storedTexts } from './support/suite.js';

const xvfb = findProgram('Xvfb');

/** Without a screen, Firefox's clipboard holds only text. Gives the screen's name. */
async function screen() {
  const child = spawn(xvfb, ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1400x1000x24'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  onTestFinished(() => void child.kill());
  return `:${parseInt(await once(child.stdout, 'data'))}`;
}

test.runIf(isAvailable('Firefox', executablePath) && isAvailable('Xvfb', xvfb))(
  'the main paths work in Firefox',
  { timeout: 300_000 },
  async () => {
    const { server, tom } = await busyServer();
    const { admin } = server;
    await admin.must('POST', '/api/channels', { name: 'chess', optional: true });
    await sendMany(tom, 'old', 1, 90);
    const { page, faults, find, click, type, enter, signIn } = await firefox({ display: await screen() });
    const act = async (action, text) => {
      await (await find('[data-id]', text)).hover();
      await click(`.actions [aria-label="${action}"]`);
    };

    await page.goto(server.url);
    await signIn('ada');
    await find('.connection', 'Connected');
    await find('[data-id]', 'old 90.');
    await type('.composer textarea', 'hello @to');
    await find('[role=option]', 'tom');
    await enter();
    await enter();
    const greeting = await tom.nextMessage('hello @tom');
    await tom.send('lobby', 'hello back', greeting.id);
    await find('.replies', '1 reply');

    await type('.composer textarea', 'teh plan');
    await enter();
    await act('Edit', 'teh plan');
    await type('.editor textarea', ', mended');
    await page.reload();
    await find('.editor textarea');
    await type('.editor textarea', '');
    await enter();
    await eventually(async () => (await storedTexts(server)).at(-1)).toBe('teh plan, mended');
    await find('.edited');
    await act('Pin', 'teh plan');
    await click('[aria-label=Pins]');
    await find('.pins', 'teh plan');
    await page.goBack();
    await find('.people');

    const topOf = async () => Math.round((await (await find('[data-id]', 'old 60.')).boundingBox()).y);
    await (await find('[data-id]', 'old 60.')).evaluate((row) => row.scrollIntoView({ block: 'center' }));
    await find('.to-latest');
    const top = await topOf();
    await page.reload();
    await eventually(topOf).toBeCloseTo(top, -0.5);

    await click('nav a', 'Inbox');
    await find('.hit', 'hello back');
    await click('nav a', 'Browse rooms');
    await click('.rows button', 'Join');
    await find('h1', 'chess');
    await admin.send('chess', '```py\nimport chess\n```');
    await find('.hljs-keyword', 'import');
    await admin.send((await admin.must('POST', '/api/direct', { user: 'ada' })).id, 'a word in private');
    await click('.calling a', 'admin');
    await find('[data-id]', 'a word in private');

    await page.evaluate(async () => {
      const canvas = Object.assign(document.createElement('canvas'), { width: 320, height: 200 });
      canvas.getContext('2d').fillRect(10, 10, 99, 99);
      const image = await new Promise((drawn) => canvas.toBlob(drawn));
      addEventListener('paste', ({ clipboardData }) => (globalThis.pasted = clipboardData.files[0]), true);
      document.querySelector('.composer textarea').onclick = async () => {
        await navigator.clipboard.write([new ClipboardItem({ 'image/png': image })]);
        document.body.dataset.copied = true;
      };
    });
    await click('.composer textarea');
    await find('[data-copied]');
    await page.keyboard.down('Control');
    await page.keyboard.press('v');
    await page.keyboard.up('Control');
    await find('.attached', 'image.png');
    await type('.composer textarea', 'a screenshot');
    await enter();
    await eventually(async () =>
      (await find('[data-id] .photo img')).evaluate(({ naturalWidth }) => naturalWidth),
    ).toBe(320);
    const [{ files }] = (await admin.must('GET', '/api/search?q=has:file')).messages;
    const pasted = await page.evaluate(async () => [...new Uint8Array(await globalThis.pasted.arrayBuffer())]);
    expect((await admin.fetch('GET', files[0].url)).bytes).toEqual(Buffer.from(pasted));
    await act('React with 👍', 'a screenshot');
    await find('.reaction[aria-pressed=true]', '👍 1');

    await server.restart({ httpPort: server.http.port });
    await type('.composer textarea', 'after the restart');
    await enter();
    await find('[data-id]', 'after the restart');
    await click('nav a', 'Search');
    await type('[type=search]', 'restart from:ada');
    await find('.hit mark', 'restart');
    expect(faults).toEqual([]);
  },
);

test.runIf(isAvailable('Firefox', executablePath)).each(['', '/team/assets'])(
  'under "%s", Firefox ends the stream with its last tab, and opens with no server and says so',
  { timeout: 300_000 },
  async (path) => {
    const { server } = await busyServer();
    const url = server.url + path;
    // Heartbeats would end a stream that Firefox left open, and so hide it.
    await server.restart({ httpPort: server.http.port, publicUrl: url, heartbeatInterval: '10m' });
    const sessions = () => server.core.sessions.statusOf('ada').sessions;
    const { newTab, faults, ...first } = await firefox({});
    await first.page.goto(`${url}/inbox`);
    await first.page.waitForFunction(() => navigator.serviceWorker.controller);
    await first.signIn('ada');
    await eventually(sessions).toBe(1);
    await first.page.close();
    await eventually(sessions).toBe(0);

    const { page, find } = await newTab();
    await server.stop();
    await page.goto(`${url}/inbox`);
    await find('h1', 'No connection');
    await server.start();
    await find('h1', 'Inbox');
    await eventually(sessions).toBe(1);
    await page.close();
    await eventually(sessions).toBe(0);
    expect(faults).toEqual([]);
  },
);

test.runIf(isAvailable('Firefox', executablePath))('a click in these tests follows a button that moves', async () => {
  const { page, click } = await firefox({});
  await page.setContent(`
    <body onpointermove="document.querySelector('p').hidden = false" onclick="document.title += event.target.tagName">
    <p hidden style="height: 100px"></p><button>Go</button>`);
  await click('button', 'Go');
  expect(await page.title()).toBe('BUTTON');
});
