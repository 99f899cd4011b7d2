import { expect, test } from 'vitest';
import { PASSWORD } from '../support/server.js';
import { Proxy } from './support/proxy.js';
import { busyServer, inBrowser, newBrowser } from './support/suite.js';

inBrowser('under a path', () => {
  test.each([
    ['passes it on', ''],
    ['takes it off', '/chat'],
  ])('behind a proxy that %s, a newcomer joins and talks, and nothing leads outside it', async (_, stripped) => {
    const { server } = await busyServer();
    const proxy = await Proxy.before(server, stripped);
    await server.restart({ publicUrl: `${proxy.url}/chat` });
    const tab = await newBrowser(proxy);
    await tab.page.goto(`/chat/invite/${(await server.admin.must('POST', '/api/invite', {})).id}`);
    await tab.page.getByLabel('Name', { exact: true }).fill('ivy');
    await tab.page.getByLabel('Password', { exact: true }).fill(PASSWORD);
    await tab.keyboard.press('Enter');
    await tab.connected();
    await server.admin.send('lobby', 'welcome');
    await tab.act('Open thread', 'welcome');
    await tab.page.reload();
    await tab.message('welcome', tab.panel('Thread')).waitFor();

    await tab.goTo('Connect');
    await tab.sees(`${proxy.url}/chat/api/channels/lobby`);
    await tab.sees(`${proxy.url.replace('http', 'ws')}/chat/ws?token=`);
    const links = await tab.page.locator('a').evaluateAll((all) => all.map(({ pathname }) => `GET ${pathname}`));
    expect([...proxy.requests, ...links].filter((line) => !/^\w+ \/chat\//.test(line))).toEqual([]);
  });
});
