import { expect, onTestFailed, test } from 'vitest';
import { Dice } from '../chaos/dice.js';
import { backOnline, countsOf, noticeOf, pick, unsentTexts } from './support/outbox.js';
import { Proxy } from './support/proxy.js';
import { browserOf, busyServer, eventually, inBrowser } from './support/suite.js';
import { Tab } from './support/tab.js';

// One person does things at random in up to three tabs, over plain HTTP, and a model says what each tab and the server
// must then have. Tabs rest in `home`. `side` is lost and regained, and the lobby is where others write.

const { OUTBOX_ROUNDS = 2, OUTBOX_SEED = 4, OUTBOX_STEPS = 30 } = process.env;
const SEEDS = Array.from({ length: Number(OUTBOX_ROUNDS) }, (_, n) => Number(OUTBOX_SEED) + n);
/** So that all that is unread in the lobby is on screen at once. */
const MOST_UNREAD = 5;

class Model {
  /** In the order of writing. A message's state is `waiting`, `refused`, `sent` or `discarded`. */
  messages = [];
  /** Pairs of texts that must be stored in that order. */
  order = [];
  side = 'open';
  isCut = false;
  unread = 0;
  isMarkedUnread = false;

  that(state, room) {
    return this.messages.filter((message) => message.state === state && (room ?? message.room) === message.room);
  }

  /** Only one that waits for a file may be passed. */
  write(message) {
    const earlier = [...this.that('sent'), ...this.that('waiting').filter(({ hasFile }) => !hasFile)];
    this.order.push(...earlier.map(({ text }) => [text, message.text]));
    this.messages.push({ ...message, state: 'waiting' });
  }

  deliver() {
    for (const message of this.that('waiting')) {
      message.state = message.room === 'side' && this.side !== 'open' ? 'refused' : 'sent';
      if (message.state === 'refused') this.order = this.order.filter(([first]) => first !== message.text);
    }
  }
}

const textsOf = (messages) => messages.map(({ text }) => text);

class Run {
  model = new Model();
  tabs = [];
  /** How many of the next writes reach the server and get no answer. */
  answersToLose = 0;
  lastHeard;

  async start(seed) {
    const { server } = await busyServer();
    const { admin } = server;
    const home = await admin.must('POST', '/api/channels', { name: 'home' });
    await admin.must('POST', '/api/channels', { name: 'side', access: 'private' });
    await admin.must('POST', '/api/channels/side/people', { user: 'ada' });
    const proxy = await Proxy.before(server);
    const first = await browserOf(proxy, 'ada');
    if (seed % 2 === 0) await first.context.addInitScript(() => delete window.SharedWorker);
    Object.assign(this, { admin, proxy, first, dice: new Dice(seed), own: await server.pilcrowAs('ada') });
    this.home = `/rooms/${home.id}`;
    proxy.interfere = this.interfere;
    await this.load(first);
    this.tabs.push(first);
    await this.open();
  }

  /** A cut lets pages load, so that there can be reloads and new tabs during one. */
  interfere = (request) => {
    const isWrite = /^(POST|PUT|DELETE) \/api\/(files|channels\/\w+(\/read)?$)/.test(request);
    if (this.model.isCut) return (isWrite || request.startsWith('GET /api/events')) && 502;
    return isWrite && this.answersToLose > 0 && this.answersToLose-- && 'lose-answer';
  };

  async load(tab) {
    await tab.page.goto(this.home);
    await tab.heading('home');
  }

  async open() {
    const tab = new Tab(await this.first.context.newPage(), this.first.url, this.first.faults);
    await this.load(tab);
    this.tabs.push(tab);
  }

  async write(tab, room, hasFile) {
    const text = `message ${this.model.messages.length}.`;
    if (room !== 'home') await tab.enter(room);
    if (hasFile) await pick(tab, `${text}bin`);
    await tab.say(text);
    this.model.write({ text, room, hasFile });
    if (room !== 'home') await tab.enter('home');
    // Tabs share a draft, and a person is not in the next one before it has been emptied there too.
    for (const { composer } of this.tabs) await eventually(() => composer.inputValue()).toBe('');
  }

  async readLobby(tab) {
    await tab.enter('lobby');
    await tab.message(this.lastHeard).waitFor();
    await eventually(() => countsOf(tab)).toEqual([]);
    Object.assign(this.model, { unread: 0, isMarkedUnread: false });
  }

  async stored() {
    const pageOf = (room) => this.admin.must('GET', `/api/channels/${room}/messages?limit=1000`);
    const pages = await Promise.all(['home', 'side'].map(pageOf));
    return pages.flatMap(({ messages }) => messages).sort((a, b) => (a.id < b.id ? -1 : 1));
  }

  /** Waits until all that can be sent is, and compares the server with the model. */
  async settle() {
    const { model } = this;
    if (model.isCut) return;
    model.deliver();
    const wanted = model.that('sent').map(({ text, hasFile }) => [text, hasFile ? `${text}bin` : undefined]);
    const found = async () => (await this.stored()).map(({ body, files }) => [body, files?.[0].name]).sort();
    await eventually(found).toEqual(wanted.sort());
    const texts = (await this.stored()).map(({ body }) => body);
    const isSwapped = ([first, second]) => texts.includes(second) && texts.indexOf(first) > texts.indexOf(second);
    expect(model.order.filter(isSwapped)).toEqual([]);
    await eventually(async () => {
      const { unread, marked_unread = false } = await this.own.must('GET', '/api/channels/lobby/read');
      return { unread, isMarkedUnread: marked_unread };
    }).toEqual({ unread: model.unread, isMarkedUnread: model.isMarkedUnread });
    // An answer that was lost is still being asked for.
    const held = () =>
      this.tabs[0].page.evaluate(() => Object.keys(localStorage).filter((key) => /:(outbox|read):/.test(key)));
    await eventually(held).toHaveLength(model.that('refused').length);
    for (const tab of this.tabs) {
      await eventually(() => noticeOf(tab).locator('blockquote').allTextContents()).toEqual(
        model.that('refused').map(({ text, hasFile }) => (hasFile ? `${text}\n${text}bin` : text)),
      );
    }
  }

  async checkTabs() {
    const { model } = this;
    const home = textsOf(model.messages.filter(({ room }) => room === 'home')).sort();
    for (const tab of this.tabs) {
      await eventually(async () => (await tab.texts()).sort()).toEqual(home);
      if (model.isCut) await eventually(() => unsentTexts(tab)).toEqual(textsOf(model.that('waiting', 'home')));
      await eventually(() => countsOf(tab)).toEqual(model.unread > 0 ? [String(model.unread)] : []);
    }
  }

  async mend() {
    this.model.isCut = false;
    await backOnline(this.proxy, ...this.tabs);
    this.proxy.interfere = this.interfere;
    for (const tab of this.tabs) await tab.connected();
    await this.settle();
  }

  async changeSide(state) {
    await this.settle();
    const { admin, model } = this;
    if ([state, model.side].includes('archived'))
      await admin.must('PATCH', '/api/channels/side', { archived: state === 'archived' });
    else if (state === 'lost') await admin.must('DELETE', '/api/channels/side/people/ada');
    else await admin.must('POST', '/api/channels/side/people', { user: 'ada' });
    model.side = state;
    if (!model.isCut)
      for (const tab of this.tabs) await eventually(() => tab.room('side').count()).toBe(state === 'open' ? 1 : 0);
  }

  async resolve(tab, action) {
    await this.settle();
    const message = this.dice.pick(this.model.that('refused'));
    await tab.press(action, noticeOf(tab).locator('article', { hasText: message.text }));
    message.state = action === 'Retry' ? 'waiting' : 'discarded';
    await this.settle();
  }

  /** Each that is possible now, with its weight. */
  steps(tab) {
    const { model, dice, tabs } = this;
    const { isCut, side, unread } = model;
    const hasRefused = !isCut && model.that('refused').length > 0;
    return {
      send: [4, () => this.write(tab, 'home', false)],
      'send a file': [2, () => this.write(tab, 'home', true)],
      'send aside': side === 'open' && [isCut ? 6 : 1, () => this.write(tab, 'side', dice.below(3) === 0)],
      reload: [2, () => this.load(tab)],
      'open a tab': tabs.length < 3 && [2, () => this.open()],
      'close a tab': [
        2,
        async () => {
          await tabs.splice(tabs.indexOf(tab), 1)[0].page.close();
          if (tabs.length === 0) await this.open();
        },
      ],
      'lose answers': !isCut && [2, () => (this.answersToLose = 2)],
      cut: !isCut && [
        4,
        async () => {
          await this.settle();
          model.isCut = true;
          this.proxy.cutStreams();
        },
      ],
      mend: isCut && [3, () => this.mend()],
      'lose the room': side === 'open' && [
        isCut && model.that('waiting', 'side').length > 0 ? 10 : 1,
        () => this.changeSide(dice.pick(['lost', 'archived'])),
      ],
      'regain the room': side !== 'open' && !isCut && [6, () => this.changeSide('open')],
      retry: hasRefused && side === 'open' && [6, () => this.resolve(tab, 'Retry')],
      discard: hasRefused && [2, () => this.resolve(tab, 'Discard')],
      hear: !isCut && unread < MOST_UNREAD && [4, () => this.hear()],
      read: unread > 0 && [2, () => this.readLobby(tab).then(() => tab.enter('home'))],
      'mark unread': [2, () => this.markUnread(tab)],
    };
  }

  async hear() {
    this.lastHeard = (await this.admin.send('lobby', `news ${this.dice.below(1e9)}.`)).body;
    this.model.unread++;
  }

  async markUnread(tab) {
    await this.readLobby(tab);
    await tab.act('Mark unread', this.lastHeard);
    Object.assign(this.model, { unread: 1, isMarkedUnread: true });
    if (this.dice.below(2) === 0) {
      await tab.page.goto('/');
      await tab.message(this.lastHeard).waitFor();
    }
    await tab.enter('home');
  }
}

inBrowser('the outbox and the read markers, against a model', () => {
  test.each(SEEDS)('seed %i', { timeout: 20_000 * Number(OUTBOX_STEPS) }, async (seed) => {
    const [run, log] = [new Run(), []];
    onTestFailed(() => console.log(`Seed ${seed}: ${log.join(', ')}`));
    await run.start(seed);
    await run.hear();
    while (log.length < Number(OUTBOX_STEPS)) {
      await run.checkTabs();
      const tab = run.dice.pick(run.tabs);
      const possible = Object.entries(run.steps(tab)).filter(([, step]) => step);
      const [name, take] = run.dice.pick(
        possible.flatMap(([name, [weight, take]]) => Array(weight).fill([name, take])),
      );
      log.push(`${name} (${run.tabs.indexOf(tab)})`);
      await take();
    }
    await run.mend();
    await run.checkTabs();
    const unsentFiles = async () => (await run.own.must('GET', '/api/files')).files.map(({ name }) => name);
    const kept = textsOf(run.model.that('refused')).map((text) => `${text}bin`);
    await eventually(async () => (await unsentFiles()).filter((name) => !kept.includes(name))).toEqual([]);
  });
});
