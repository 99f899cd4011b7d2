import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeChannel } from '../conformance/cast.js';
import { onTheShelf, png } from '../support/files.js';
import { scratchFolder } from '../support/scratch.js';
import { backOnline, closeTab, isSend, isUpload, never, noticeOf, pick, unsentTexts } from './support/outbox.js';
import { behindProxy, eventually, inBrowser, sendMany, storedTexts } from './support/suite.js';

const storedFiles = async ({ admin }, room = 'lobby') =>
  (await admin.must('GET', `/api/channels/${room}/messages`)).messages.map(({ files = [] }) =>
    files.map(({ name }) => name),
  );
const attached = (tab) => tab.page.locator('.composer .file-card');

async function inDen() {
  const scene = await behindProxy();
  await makeChannel(scene.server.admin, 'den', 'private', 'ada');
  await scene.ada.enter('den');
  return { ...scene, admin: scene.server.admin };
}

/** Sends an event that carries one file. */
function transfer(target, type) {
  return target.evaluate((element, type) => {
    const data = new DataTransfer();
    data.items.add(new File(['x'], 'shot.png', { type: 'image/png' }));
    const options = { bubbles: true, cancelable: true, clipboardData: data, dataTransfer: data };
    element.dispatchEvent(type === 'paste' ? new ClipboardEvent(type, options) : new DragEvent(type, options));
  }, type);
}

inBrowser('unsent messages', () => {
  test('two tabs have one outbox, which one of them sends in the order of writing', async () => {
    const { server, proxy, ada } = await behindProxy();
    const other = await ada.anotherTab();
    proxy.interfere = (request) => isSend(request) && 502;
    for (const [n, tab] of [ada, ada, other, other, ada].entries()) {
      await tab.say(`${n}`);
      for (const each of [ada, other]) await eventually(() => unsentTexts(each)).toHaveLength(n + 1);
    }
    await other.press('Cancel', other.page.locator('.unsent').last());
    for (const tab of [ada, other]) await eventually(() => unsentTexts(tab)).toEqual(['0', '1', '2', '3']);
    const senders = new Set();
    ada.context.on('request', (request) => /channels\/\w+$/.test(request.url()) && senders.add(request.frame()));
    await backOnline(proxy, ada, other);
    await eventually(() => storedTexts(server)).toEqual(['0', '1', '2', '3']);
    expect(senders.size).toBe(1);
  });

  test('another tab finishes the upload of one that is closed, and only the last tab warns', async () => {
    const { server, proxy, ada } = await behindProxy();
    const other = await ada.anotherTab();
    proxy.interfere = (request) => isUpload(request) && never();
    await pick(ada, 'first.bin');
    await ada.say('first');
    await other.timeline.getByRole('progressbar').waitFor();
    await eventually(() => proxy.count('POST /api/files')).toBe(1);
    proxy.interfere = () => undefined;
    expect(await closeTab(ada)).toBe(false);
    await other.message('first').waitFor();

    proxy.interfere = (request) => isUpload(request) && never();
    await pick(other, 'second.bin');
    await other.say('second');
    await eventually(() => proxy.count('POST /api/files')).toBe(3);
    expect(await closeTab(other)).toBe(true);
    proxy.interfere = () => undefined;
    const later = await ada.anotherTab();
    await later.message('second').waitFor();
    expect(await storedFiles(server)).toEqual([['first.bin'], ['second.bin']]);
    await later.composer.click();
    expect(await closeTab(later)).toBe(false);
  });

  test('a tab that stops without a word is replaced', async () => {
    const { server, proxy, ada } = await behindProxy();
    const other = await ada.anotherTab();
    proxy.interfere = (request) => isSend(request) && never();
    await ada.say('one');
    await eventually(() => proxy.requests.filter(isSend)).toHaveLength(1);
    const devtools = await ada.context.newCDPSession(ada.page);
    await devtools.send('Emulation.setScriptExecutionDisabled', { value: true });
    proxy.interfere = () => undefined;
    await other.say('two');
    await eventually(() => storedTexts(server)).toEqual(['one', 'two']);
  });

  test('with its storage full, a tab still sends, and warns though it is not the last', async () => {
    const { proxy, ada } = await behindProxy();
    await ada.anotherTab();
    await ada.page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException('Full', 'QuotaExceededError');
      };
    });
    await pick(ada, 'one.bin');
    await ada.say('one');
    await ada.message('one').waitFor();
    proxy.interfere = (request) => isSend(request) && 502;
    await ada.say('two');
    expect(await closeTab(ada)).toBe(true);
  });

  test('what a page of the last release left is taken up', async () => {
    const { server, ada } = await behindProxy();
    const own = await server.pilcrowAs('ada');
    const [file, { channels }] = [await own.upload('old.bin', 'x'), await own.boot()];
    const files = [{ key: 'f', name: 'old.bin', size: 1 }];
    const left = {
      'outbox:a': { key: 'a', room: channels[0].id, writtenAt: 1, text: 'refused', refusal: 'No' },
      'outbox:b': { key: 'b', room: channels[0].id, writtenAt: 2, text: 'waiting', files },
      'upload:f': file,
    };
    await ada.page.evaluate(
      ([user, left]) =>
        Object.entries(left).forEach(([key, value]) =>
          localStorage.setItem(`trivium:${user}:ada:${key}`, JSON.stringify(value)),
        ),
      [own.user.id, left],
    );
    await ada.page.reload();
    await ada.message('waiting').waitFor();
    await ada.sees('Not sent: No');
    expect(await storedFiles(server)).toEqual([['old.bin']]);
  });

  test('one whose room is archived or lost stays in view with its text, and so does a draft', async () => {
    const { admin, proxy, ada } = await inDen();
    proxy.interfere = (request) => isSend(request) && 502;
    await ada.say('precious *words*');
    await ada.composer.fill('half a thought');
    await admin.must('PATCH', '/api/channels/den', { archived: true });
    await backOnline(proxy, ada);
    await ada.sees(/Not sent: .*archived/);
    expect(await ada.page.locator('.unsent button').allTextContents()).toEqual(['Copy text', 'Discard']);
    await ada.sees('half a thought');

    await admin.must('DELETE', '/api/channels/den');
    await ada.page.reload();
    await ada.sees('half a thought');
    await ada.enter('lobby');
    await ada.sees('Your message to den', noticeOf(ada));
    await ada.press('Copy text');
    await ada.composer.press('Control+v');
    expect(await ada.composer.inputValue()).toBe('precious *words*');
    await ada.press('Discard');
    await noticeOf(ada).waitFor({ state: 'detached' });
  });

  test('one that is written offline, in old history, shows as waiting', async () => {
    const { server, proxy, ada, tom } = await behindProxy();
    const { channel, id } = await server.admin.send('lobby', 'long ago');
    await sendMany(tom, 'filler', 1, 200);
    await ada.visit(`/rooms/${channel}/${id}`);
    await ada.message('long ago').waitFor();
    proxy.interfere = () => 502;
    await ada.say('from the past');
    await ada.sees('Waiting to send', ada.panel('Not sent yet'));
    expect(await unsentTexts(ada)).toEqual(['from the past']);
    await backOnline(proxy, ada);
    await ada.message('from the past').waitFor();
  });

  test('after a removal during an upload and a return, an edited message is sent', async () => {
    const { server, admin, proxy, ada } = await inDen();
    const held = proxy.holdAnswer('POST /api/files');
    await pick(ada, 'plan.bin');
    await ada.say('the plan');
    const release = await held;
    await admin.must('DELETE', '/api/channels/den/people/ada');
    await ada.sees('You were no longer in the room', noticeOf(ada));
    release();
    await admin.must('POST', '/api/channels/den/people', { user: 'ada' });
    await ada.press('Edit');
    await ada.say('the new plan');
    await ada.message('the new plan').waitFor();
    expect([await storedFiles(server, 'den'), proxy.count('POST /api/files')]).toEqual([[['plan.bin']], 1]);
  });

  test('editing one beside a draft with ten files loses none', async () => {
    const { server, proxy, ada } = await behindProxy();
    proxy.interfere = (request) => isSend(request) && 403;
    await pick(ada, 'a');
    await ada.say('eleven');
    await ada.sees('Not sent');
    await pick(ada, ...'bcdefghijk');
    proxy.interfere = () => undefined;
    await ada.press('Edit');
    await ada.page.getByRole('progressbar').first().waitFor({ state: 'detached' });
    await ada.press('Send');
    await eventually(() => storedFiles(server)).toEqual([[...'abcdefghij'], ['k']]);
  });
});

inBrowser('uploads', () => {
  test('one whose answer is lost is reused, and one that is removed is erased, whenever that is', async () => {
    const { server, proxy, ada } = await behindProxy();
    const shelf = () => onTheShelf(server.options);
    proxy.interfere = (request) => isUpload(request) && 'lose-answer';
    await pick(ada, 'lost.bin');
    await ada.say('lost');
    await ada.message('lost').waitFor();
    expect([proxy.count('POST /api/files'), (await shelf()).length]).toEqual([1, 1]);

    proxy.interfere = () => undefined;
    const photo = { name: 'photo.png', mimeType: 'image/png', buffer: png(900, 600, { noise: true }) };
    for (const request of ['POST /api/files', '/preview']) {
      const held = proxy.holdAnswer(request);
      await ada.page.locator('.composer input[type=file]').setInputFiles(photo);
      await held;
      proxy.interfere = (request) => request.startsWith('DELETE') && 502;
      await ada.press('Remove photo.png');
      await ada.page.reload();
      await backOnline(proxy, ada);
      await eventually(shelf).toHaveLength(1);
    }
  });

  test("a proxy's 413, a folder and a file that has changed each say what to do", async () => {
    const { proxy, ada } = await behindProxy();
    proxy.interfere = (request) => isUpload(request) && 413;
    await pick(ada, 'large.bin');
    await ada.sees(/too large for a proxy.*ask an admin/);

    const [folder, path] = ['holiday', 'notes.txt'].map((name) => join(scratchFolder(), name));
    mkdirSync(folder);
    const devtools = await ada.context.newCDPSession(ada.page);
    const drag = { x: 700, y: 300, data: { items: [], files: [folder], dragOperationsMask: 1 } };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await devtools.send('Input.dispatchDragEvent', { type, ...drag });
    await ada.sees(/A folder cannot be sent \(holiday\); make a zip/);
    expect(await attached(ada).count()).toBe(1);

    writeFileSync(path, 'before');
    proxy.interfere = (request) => isUpload(request) && 502;
    await ada.page.locator('.composer input[type=file]').setInputFiles(path);
    await eventually(() => proxy.count('POST /api/files?name=notes')).toBeGreaterThan(0);
    writeFileSync(path, 'and afterwards');
    await backOnline(proxy, ada);
    await ada.sees(/has been changed.*attach it again/);
  });

  test('a file that is dropped on a panel is attached, and one that is pasted into an edit is not', async () => {
    const { ada } = await behindProxy();
    await ada.say('to edit');
    await ada.act('Edit', 'to edit');
    await transfer(ada.page.getByLabel('Edit message'), 'paste');
    await ada.sees('An edit changes only the text');
    await ada.press('Cancel');
    expect(await attached(ada).count()).toBe(0);

    await ada.act('Open thread', 'to edit');
    await transfer(ada.panel('Thread').getByRole('log'), 'drop');
    await ada.sees('shot.png', ada.panel('Thread'));
    expect(await attached(ada).count()).toBe(1);
    await ada.page.setViewportSize({ width: 390, height: 720 });
    await ada.press('Close thread');
    await ada.press('Pins');
    await transfer(ada.panel('Pins'), 'drop');
    await ada.panel('Pins').waitFor({ state: 'detached' });
    await ada.sees('shot.png');
  });
});
