import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { OPERATOR } from '../../core/index.js';
import { postTo } from '../hooks/hooked.js';
import { asSent, PAYLOADS } from '../hooks/payloads.js';
import { browseAs, busyServer, inBrowser } from './support/suite.js';

const textOf = (tab, label) => tab.page.getByRole('figure', { name: label }).locator('pre').textContent();
const paste = async (line) =>
  (await promisify(execFile)('sh', ['-c', line], { env: { PATH: process.env.PATH } })).stdout;

inBrowser('webhooks', () => {
  test('one made on the admin page posts by the line that it shows, until it is revoked', async () => {
    const { server, tom } = await busyServer();
    await server.core.rooms.create(OPERATOR, { name: 'ops', access: 'members' });
    await server.admin.must('POST', '/api/direct', { user: 'ada' });
    const admin = await browseAs(server, 'admin');
    await admin.goTo('Admin');
    const rooms = admin.page.getByLabel('Posts in');
    await rooms.selectOption('ops');
    expect(await rooms.getByRole('option').allTextContents()).toEqual(['lobby', 'ops']);
    await admin.submit('Make webhook', { 'Webhook name': 'alerts' });
    const [address, line] = [await textOf(admin, 'Address'), await textOf(admin, 'Try it')];
    await admin.press('Close');
    expect(await paste(line)).toBe('ok');
    expect(await tom.nextMessage('Hello from a **webhook**')).toMatchObject({ room: 'ops', user: 'alerts' });

    const row = admin.panel('Webhooks').getByRole('listitem', { name: 'alerts' });
    await admin.press('Revoke', row);
    await admin.press('Revoke');
    await admin.sees('revoked', row);
    expect((await postTo(address, 'x')).status).toBe(404);
    await admin.press('New address', row);
    expect((await postTo(await textOf(admin, 'Address'), 'x')).line).toBe('ok');
  });

  test("the connect page's line works, and senders' messages show no markup", async () => {
    const { server } = await busyServer();
    const { token } = await server.core.hooks.add(OPERATOR, 'alerts', 'lobby');
    const ada = await browseAs(server, 'ada');
    await ada.goTo('Connect');
    await paste((await textOf(ada, 'Post through a webhook')).replace('TOKEN', token));
    for (const sample of Object.values(PAYLOADS)) await postTo(`${server.url}/hooks/${token}`, ...asSent(sample));

    await ada.enter('lobby');
    const last = ada.message('Uptime Kuma Alert');
    expect(await last.getByRole('link', { name: 'Visit site' }).getAttribute('href')).toBe('https://shop.example.org/');
    expect(await last.locator('.name').textContent()).toBe('Uptime Kuma@alertsbot');
    const texts = await ada.texts();
    expect(texts).toHaveLength(1 + Object.keys(PAYLOADS).length);
    expect(texts.join('\n')).not.toMatch(/\*|\]\(|<http|<!|&amp;/);
  });
});
