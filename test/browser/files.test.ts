import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DAY } from '../../core/index.js';
import { echoBot } from '../bot/bots.js';
import { MIB, onTheShelf, png, wav } from '../support/files.js';
import { Inbox } from '../support/inbox.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { PASSWORD } from '../support/server.js';
import { PHONE } from './support/chromium.js';
import { behindProxy, browseAs, busyServer, eventually, inBrowser, newBrowser, storedTexts } from './support/suite.js';

const exiftool = findProgram('exiftool');

const pick = (tab, ...files) =>
  tab.page
    .locator('.composer input[type=file]')
    .first()
    .setInputFiles(files.map(([name, buffer, mimeType = '']) => ({ name, buffer, mimeType })));
const widthOf = (image) => () => image.evaluate(({ naturalWidth }) => naturalWidth);
const storedFiles = async ({ admin }) =>
  (await admin.must('GET', '/api/channels/lobby/messages')).messages.flatMap(({ files = [] }) => files);

inBrowser('files', () => {
  test('a pasted screenshot shows for others, reaches a bot byte for byte, and opens from tomsg after sign-in', async () => {
    const { server, tom } = await busyServer();
    const [ada, grace] = [
      await browseAs(server, 'ada', { permissions: ['clipboard-read', 'clipboard-write'] }),
      await browseAs(server, 'grace', PHONE),
    ];
    const heard = new Inbox();
    await echoBot({ server, token: await server.addBot('robo') })
      .on('message', (message) => heard.add(message))
      .start();
    const pasted = await ada.page
      .evaluate(async (base64) => {
        const bytes = Uint8Array.from(atob(base64), (each) => each.charCodeAt(0));
        await navigator.clipboard.write([new ClipboardItem({ 'image/png': new Blob([bytes], { type: 'image/png' }) })]);
        addEventListener('paste', ({ clipboardData }) => (globalThis.pasted = clipboardData.files[0]), true);
      }, png(640, 400).toString('base64'))
      .then(() => ada.composer.press('Control+v'))
      .then(() => ada.page.evaluate(async () => [...new Uint8Array(await globalThis.pasted.arrayBuffer())]));
    await ada.page.getByRole('list', { name: 'Attached files' }).getByText('image.png').waitFor();
    await ada.composer.press('Enter');

    await eventually(widthOf(grace.timeline.getByAltText('image.png'))).toBe(640);
    await grace.timeline.getByAltText('image.png').click();
    await eventually(widthOf(grace.dialog.getByRole('img'))).toBe(640);
    expect((await (await heard.next()).files[0].download()).equals(Buffer.from(pasted))).toBe(true);
    const [name, link] = (await tom.nextMessage()).text.split(' ');
    const stranger = await newBrowser(server);
    await stranger.page.goto(link);
    await stranger.submit('Sign in', { Name: 'tom', Password: PASSWORD });
    await stranger.page.waitForURL(link);
    expect([name, await widthOf(stranger.page.locator('img'))()]).toEqual(['image.png', 640]);
  });

  test('a photo loads as a small preview, in a space that was kept for it', async () => {
    const { server, proxy, ada } = await behindProxy();
    const grace = await browseAs(server, 'grace');
    const held = proxy.holdAnswer('GET /api/files/');
    await pick(grace, ['photo.png', png(1600, 900, { noise: true }), 'image/png']);
    await grace.composer.press('Enter');
    const [photo, release] = [ada.timeline.locator('.photo'), await held];
    const before = await photo.boundingBox();
    release();
    await eventually(widthOf(photo.locator('img'))).toBe(800);
    expect([await photo.boundingBox(), before.width / before.height]).toEqual([before, 16 / 9]);
    await server.admin.sendFile('lobby', 'no preview.png', png(1600, 900, { noise: true }));
    await ada.sees('no preview.png');
    expect(proxy.requests.filter((line) => line.includes('/api/files/'))).toEqual([expect.stringMatching(/-preview$/)]);
  });

  test.runIf(isAvailable('exiftool', exiftool))(
    "a photo's location stays in the browser, and all else leaves it",
    async () => {
      const { server } = await busyServer();
      const ada = await browseAs(server, 'ada');
      const place = [
        '-GPSLatitude=48.8584',
        '-GPSLatitudeRef=N',
        '-GPSLongitude=2.2945',
        '-XMP:GPSLatitude=48.8584',
        "-XMP:City=Paris l'Est",
        '-XMP-iptcExt:LocationShownLocationName=Paris',
        '-Orientation#=6',
      ];
      const tagsOf = (bytes) =>
        execFileSync(
          exiftool,
          ['-a', '-s', '-n', '-GPS*', '-*City', '-*Location*', '-validate', '-Warning', '-Orientation', '-Error', '-'],
          {
            input: bytes,
          },
        ).toString();
      const photos = [];
      for (const [type, ...more] of [
        ['jpeg', '-IPTC:City=Paris', '-IPTC:ContentLocationName=Paris'],
        ['png'],
        ['webp'],
      ]) {
        const url = await ada.page.evaluate(
          (type) =>
            Object.assign(document.createElement('canvas'), { width: 60, height: 40 }).toDataURL(`image/${type}`),
          type,
        );
        const path = join(scratchFolder(), `photo.${type}`);
        writeFileSync(path, Buffer.from(url.split(',')[1], 'base64'));
        execFileSync(exiftool, [...place, ...more, path]);
        expect(tagsOf(readFileSync(path))).toMatch(/Paris/);
        photos.push([type, readFileSync(path)]);
      }
      await pick(ada, ...photos);
      await ada.composer.press('Enter');
      await eventually(() => storedFiles(server)).toHaveLength(3);
      const files = await storedFiles(server);
      const tags = await Promise.all(
        files.map(async ({ url }) => tagsOf((await server.admin.fetch('GET', url)).bytes)),
      );
      expect(tags.join()).not.toMatch(/GPS\w+ +:|Paris|Error|CRC/);
      for (const left of tags) expect(left).toMatch(/Orientation +: 6/);
      expect(files[0]).toMatchObject({ width: 40, height: 60 });
      for (const { name } of files)
        await eventually(widthOf(ada.timeline.locator('[data-id]').getByAltText(name))).toBeGreaterThan(0);
    },
  );

  test('a message with a file shows at once, holds up no other, and outlasts a reload without being doubled', async () => {
    const { server, proxy, ada } = await behindProxy();
    const bytes = randomBytes(MIB);
    proxy.interfere = (request) => request.startsWith('POST /api/files') && new Promise(() => undefined);
    await pick(ada, ['report.bin', bytes]);
    await ada.say('with a file');
    await ada.timeline.getByRole('progressbar', { name: 'Uploading report.bin' }).waitFor();
    await ada.say('without');
    await ada.message('without').waitFor();

    let isLost = false;
    proxy.interfere = (request) =>
      /^POST \/api\/channels\/\w+$/.test(request) && !isLost && (isLost = true) && 'lose-answer';
    await ada.page.reload();
    await eventually(() => proxy.requests.filter((line) => /^POST \/api\/channels\/\w+$/.test(line))).toHaveLength(3);
    await eventually(() => ada.timeline.locator('.unsent').count()).toBe(0);
    expect([await storedTexts(server), await ada.texts()]).toEqual([
      ['without', 'with a file'],
      ['without', 'with a file'],
    ]);
    const [download] = await Promise.all([
      ada.page.waitForEvent('download'),
      ada.timeline.getByText('report.bin').click(),
    ]);
    expect([download.suggestedFilename(), readFileSync(await download.path()).equals(bytes)]).toEqual([
      'report.bin',
      true,
    ]);
  });

  test('a dropped file can be taken out again, and a refused one says why and can be retried', async () => {
    const { server, proxy, ada } = await behindProxy({ maxFileSize: '1MiB', maxStorage: '1MiB' });
    const dataTransfer = await ada.page.evaluateHandle(() => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(1_000_000)], 'dropped.bin'));
      return data;
    });
    await ada.timeline.dispatchEvent('drop', { dataTransfer });
    await eventually(() => onTheShelf(server.options)).toHaveLength(1);
    await pick(ada, ['huge.bin', randomBytes(2 * MIB)]);
    await ada.sees('The file is over the limit of 1 MiB');
    expect(proxy.count('POST /api/files')).toBe(1);
    await ada.press('Remove huge.bin');

    await pick(ada, ['second.bin', randomBytes(100_000)]);
    await ada.sees("The server's files would be over its limit");
    await ada.press('Remove dropped.bin');
    await eventually(() => onTheShelf(server.options)).toEqual([]);
    await ada.press('Send');
    await eventually(async () => {
      await ada.timeline
        .getByRole('button', { name: 'Retry' })
        .click({ timeout: 500 })
        .catch(() => undefined);
      return storedFiles(server);
    }).toMatchObject([{ name: 'second.bin' }]);
  });

  test('two tabs upload a file once, and what one takes back to edit is kept', async () => {
    const { server, proxy, ada } = await behindProxy();
    const other = await ada.anotherTab();
    const held = proxy.holdAnswer('POST /api/files');
    await pick(ada, ['shared.bin', randomBytes(1000)]);
    await other.page.getByRole('progressbar').waitFor();
    (await held)();
    await other.page.getByRole('progressbar').waitFor({ state: 'detached' });
    expect(proxy.count('POST /api/files')).toBe(1);

    proxy.interfere = (request) => request.startsWith('POST /api/files') && new Promise(() => undefined);
    await pick(ada, ['second.bin', randomBytes(1000)]);
    await ada.press('Send');
    await other.page.reload();
    await other.timeline.getByText('second.bin').waitFor();
    await ada.press('Edit');
    await other.timeline.getByText('second.bin').waitFor({ state: 'detached' });
    await other.page.close();
    proxy.interfere = () => undefined;
    await ada.page.reload();
    await ada.press('Send');
    await eventually(() => storedFiles(server)).toMatchObject([{ name: 'shared.bin' }, { name: 'second.bin' }]);
  });

  test('a retry uploads again only what the server no longer has', async () => {
    const { server, proxy, ada } = await behindProxy();
    proxy.interfere = (request) => /^POST \/api\/channels\/\w+$/.test(request) && 403;
    await pick(ada, ['slow.bin', randomBytes(1000)]);
    await ada.press('Send');
    await ada.sees('Not sent');
    proxy.interfere = () => undefined;
    server.clock.advance(2 * DAY);
    await server.core.upkeep.run();
    await ada.press('Retry');
    await ada.sees('Not sent: There is no such file');
    expect(proxy.count('POST /api/files')).toBe(1);
    await ada.press('Retry');
    await eventually(() => storedFiles(server)).toMatchObject([{ name: 'slow.bin' }]);
  });

  test('sound plays and seeks, and an SVG or HTML file is only ever saved', async () => {
    const { server } = await busyServer();
    const ada = await browseAs(server, 'ada');
    await server.admin.sendFile('lobby', 'long.wav', wav(600));
    const played = await ada.timeline.locator('audio').evaluate(async (audio) => {
      Object.assign(audio, { muted: true, currentTime: 500 });
      await audio.play();
      return [audio.duration, Math.floor(audio.currentTime / 100)];
    });
    expect(played).toEqual([600, 5]);

    const script = '<script>localStorage.ran = true</script>';
    for (const [name, content] of [
      ['a.svg', `<svg xmlns="http://www.w3.org/2000/svg">${script}</svg>`],
      ['a.html', `<!doctype html>${script}`],
    ]) {
      const { file } = await server.admin.sendFile('lobby', name, content);
      const [download] = await Promise.all([
        ada.page.waitForEvent('download'),
        ada.page.evaluate((url) => void (location.href = url), file.url),
      ]);
      expect(download.suggestedFilename()).toBe(name);
      await ada.timeline.getByText(name).waitFor();
    }
    expect(await ada.page.evaluate(() => localStorage.ran)).toBeUndefined();
  });

  test('a picture is cut to a square, and shows for others', async () => {
    const { server } = await busyServer();
    const [ada, grace] = [await browseAs(server, 'ada'), await browseAs(server, 'grace')];
    await ada.say('hello');
    await ada.goTo('Settings');
    await ada.heading('Settings');
    await ada.page
      .locator('.picture input')
      .setInputFiles({ name: 'me.png', mimeType: 'image/png', buffer: png(900, 600, { noise: true }) });
    const picture = grace.message('hello').locator('.avatar img');
    await eventually(widthOf(picture)).toBe(256);
    await ada.press('Remove picture');
    await picture.waitFor({ state: 'detached' });
  });
});
