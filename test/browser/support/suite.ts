import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { isAvailable } from '../../support/programs.js';
import { TestServer } from '../../support/server.js';
import { DESKTOP, executablePath, launchChromium } from './chromium.js';
import { Proxy } from './proxy.js';
import { Tab } from './tab.js';

let browser;

/** Tests that need Chromium. */
export function inBrowser(name, tests) {
  describe.runIf(isAvailable('Chromium', executablePath))(name, () => {
    beforeAll(async () => {
      browser = await launchChromium();
    });
    afterAll(() => browser?.close());
    tests();
  });
}

/** Asks until the answer is as expected. */
export function eventually(ask) {
  return expect.poll(ask, { timeout: 45_000, interval: 40 });
}

/** A browser in which nobody is signed in. Any fault in its pages fails the test. */
export async function newBrowser({ url }, options) {
  const tab = await Tab.open(browser, url, { ...DESKTOP, ...options });
  onTestFinished(async () => {
    await tab.context.close();
    expect(tab.faults).toEqual([]);
  });
  return tab;
}

/** A browser that has this person's cookie, and has loaded nothing yet. `site` is a server, or a proxy before one. */
export async function browserOf(site, person, options) {
  const [tab, { cookie }] = await Promise.all([newBrowser(site, options), (site.server ?? site).pilcrowAs(person)]);
  const [name, value] = cookie.split('=');
  await tab.context.addCookies([{ name, value, url: site.url, httpOnly: true, sameSite: 'Lax' }]);
  return tab;
}

export async function browseAs(site, name, options) {
  return (await browserOf(site, name, options)).visit('/');
}

/** A server with the members ada, grace and tom, and the bot deploy. Tom, on tomsg, and the bot are in the lobby. */
export async function busyServer(options) {
  const server = await TestServer.setUp(options);
  await Promise.all(['ada', 'grace', 'tom'].map((name) => server.addUser(name)));
  const bot = await server.forstAsBot(await server.addBot('deploy'), 'lobby');
  return { server, bot, tom: await server.tomsgAs('tom') };
}

/** The same, with ada and grace each at a browser. */
export async function fullLobby(options) {
  const scene = await busyServer(options);
  const [ada, grace] = await Promise.all(['ada', 'grace'].map((name) => browseAs(scene.server, name)));
  return { ...scene, ada, grace };
}

/** A busy server, with ada in the lobby behind a proxy, over plain HTTP. */
export async function behindProxy(options) {
  const scene = await busyServer(options);
  const proxy = await Proxy.before(scene.server);
  const ada = await browseAs(proxy, 'ada');
  await ada.sees('This is the start of the room');
  return { ...scene, proxy, ada };
}

/** Sends "`word` `from`." and so on up to `to`, in order. */
export function sendMany(tomsg, word, from, to, room = 'lobby') {
  return Promise.all(Array.from({ length: to - from + 1 }, (_, index) => tomsg.send(room, `${word} ${from + index}.`)));
}

/** What the server holds. */
export async function storedTexts(server, room = 'lobby') {
  const { messages } = await server.admin.must('GET', `/api/channels/${room}/messages?limit=1000`);
  return messages.map(({ body }) => body);
}
