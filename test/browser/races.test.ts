import { expect, test } from 'vitest';
import { behindProxy, eventually, inBrowser, sendMany, storedTexts } from './support/suite.js';

const STREAM = 'GET /api/events';

/** Takes the stream away, and then has the page boot again, as a purge would. */
async function bootAgain(proxy, meanwhile) {
  const boots = proxy.count('GET /api/boot');
  proxy.stall();
  await meanwhile();
  proxy.interfere = (request) => request.startsWith(STREAM) && proxy.count('GET /api/boot') === boots && 410;
  proxy.cutStreams();
}

inBrowser('what happens meanwhile', () => {
  test('a page of messages that is overtaken by events shows their outcome', async () => {
    const { server, proxy, ada } = await behindProxy();
    const { admin } = server;
    await admin.must('POST', '/api/channels', { name: 'news' });
    const [typo, mistake] = [await admin.send('news', 'teh plan'), await admin.send('news', 'a mistake')];
    await admin.send('news', 'agreed', typo.id);
    const [release] = await Promise.all([proxy.holdAnswer('/messages?'), ada.enter('news')]);
    await admin.must('PATCH', `/api/messages/${typo.id}`, { body: 'the plan' });
    await admin.must('DELETE', `/api/messages/${mistake.id}`);
    await admin.send('news', 'later');
    await admin.must('PATCH', '/api/channels/news', { topic: 'All told' });
    await ada.sees('All told');
    release();
    await eventually(() => ada.texts()).toEqual(['the plan', 'agreed', 'later']);
    await ada.sees('the plan', ada.message('agreed'));
  });

  test('a quote, and a list of people, that are overtaken by events show their outcome', async () => {
    const { server, proxy, ada, tom } = await behindProxy();
    const { admin } = server;
    const typo = await admin.send('lobby', 'teh plan');
    await sendMany(tom, 'filler', 1, 60);
    const [last] = (await admin.must('GET', '/api/channels/lobby/messages?limit=1')).messages;
    await (await server.pilcrowAs('ada')).must('PUT', '/api/channels/lobby/read', { through: last.id });
    await ada.visit('/');
    await ada.message('filler 60.').waitFor();
    const [releasePeople] = await Promise.all([proxy.holdAnswer('/people'), server.addUser('newcomer')]);
    const [releaseQuote] = await Promise.all([proxy.holdAnswer(typo.id), admin.send('lobby', 'agreed', typo.id)]);
    await admin.must('PATCH', `/api/messages/${typo.id}`, { body: 'the plan' });
    await tom.must('user_active 0');
    await admin.send('lobby', 'all told');
    await ada.message('all told').waitFor();
    releaseQuote();
    releasePeople();
    await ada.sees('the plan', ada.message('agreed'));
    await ada.sees('newcomer', ada.panel('People'));
    expect(await ada.panel('People').getByRole('list', { name: 'Idle' }).allTextContents()).toEqual(['tomvia tomsg']);
  });

  test('a message that waits to be sent is not taken for an earlier one with the same words', async () => {
    const { proxy, ada, tom } = await behindProxy();
    proxy.stall();
    await ada.say('ok');
    await ada.message('ok').waitFor();
    proxy.interfere = (request) => request.startsWith('POST /api/channels') && 502;
    await ada.say('ok');
    await tom.send('lobby', 'all told');
    proxy.cutStreams();
    await ada.message('all told').waitFor();
    expect(await ada.texts()).toEqual(['ok', 'all told', 'ok']);
  });

  test('a room that was lost and gained again while the stream was away is up to date, and live', async () => {
    const { server, proxy, ada } = await behindProxy();
    const { admin } = server;
    const typo = await admin.send('lobby', 'teh plan');
    await admin.send('lobby', 'agreed', typo.id);
    await ada.sees('teh plan', ada.message('agreed'));
    proxy.stall();
    await admin.must('DELETE', '/api/channels/lobby/people/ada');
    await admin.must('PATCH', `/api/messages/${typo.id}`, { body: 'the plan' });
    await admin.must('POST', '/api/channels/lobby/people', { user: 'ada' });
    proxy.cutStreams();
    await ada.sees('the plan', ada.message('agreed'));
    await admin.send('lobby', 'welcome back');
    await eventually(() => ada.texts()).toEqual(['the plan', 'agreed', 'welcome back']);
  });

  test('an edit in progress, and a half-filled form, outlast a new boot', async () => {
    const { server, proxy, ada, tom } = await behindProxy();
    const editor = ada.page.getByLabel('Edit message');
    await ada.say('the plan');
    await ada.act('Edit', 'the plan');
    await ada.keyboard.type(' for');
    await bootAgain(proxy, () => sendMany(tom, 'filler', 1, 120));
    await ada.message('filler 1.').waitFor();
    await ada.keyboard.type(' today');
    expect(await editor.inputValue()).toBe('the plan for today');

    await ada.goTo('Settings');
    await ada.page.getByLabel('Display name').fill('Ada Love');
    await bootAgain(proxy, () => server.admin.must('POST', '/api/channels', { name: 'news' }));
    await ada.room('news').waitFor();
    expect(await ada.page.getByLabel('Display name').inputValue()).toBe('Ada Love');

    await ada.enter('lobby');
    await editor.press('Enter');
    await eventually(() => storedTexts(server)).toContain('the plan for today');
  });

  test('an edit ends when its message is deleted, and a late answer ends no other', async () => {
    const { server, proxy, ada } = await behindProxy();
    const editor = ada.page.getByLabel('Edit message');
    for (const text of ['first', 'second']) await ada.say(text);
    await ada.act('Edit', 'first');
    const [release] = await Promise.all([proxy.holdAnswer('PATCH'), ada.say('foremost', editor)]);
    await ada.act('Edit', 'second');
    const answered = ada.page.waitForEvent('requestfinished', (request) => request.method() === 'PATCH');
    release();
    await answered;
    await ada.keyboard.type(' thoughts\n');
    await eventually(() => storedTexts(server)).toEqual(['foremost', 'second thoughts']);

    const thread = ada.panel('Thread');
    await ada.act('Open thread', 'second thoughts');
    const id = await ada.message('second thoughts', thread).getAttribute('data-id');
    await ada.act('Edit', 'second thoughts', thread);
    await server.admin.must('DELETE', `/api/messages/${id}`);
    await ada.sees('Deleted message', thread);
    expect(await editor.count()).toBe(0);
  });
});
