import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { IncomingWebhook } from '@slack/webhook';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../support/free-port.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { hooked } from './hooked.js';

const [alertmanager, apprise] = [findProgram('prometheus-alertmanager'), findProgram('apprise')];
/** Without the machine's proxies and settings. */
const bare = () => ({ env: { PATH: process.env.PATH, HOME: scratchFolder() } });

async function startAlertmanager(address) {
  const [folder, listener] = [scratchFolder(), `127.0.0.1:${await freePort()}`];
  const config = {
    route: { receiver: 'chat', group_by: ['alertname'], group_wait: '0s', group_interval: '1s' },
    receivers: [{ name: 'chat', slack_configs: [{ api_url: address, send_resolved: true }] }],
  };
  writeFileSync(join(folder, 'config.yml'), JSON.stringify(config));
  const flags = [`--config.file=${folder}/config.yml`, `--storage.path=${folder}`, '--cluster.listen-address='];
  const child = spawn(
    alertmanager,
    [...flags, `--web.listen-address=${listener}`, `--web.external-url=http://${listener}`],
    {
      ...bare(),
      stdio: 'ignore',
    },
  );
  const exited = once(child, 'close');
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  await expect.poll(async () => (await fetch(`http://${listener}/-/ready`)).status, { timeout: 60_000 }).toBe(200);
  return `http://${listener}`;
}

test.runIf(isAvailable('Alertmanager', alertmanager))('Alertmanager tells of an alert, and of its end', async () => {
  const { server, address, stored } = await hooked();
  const [url, admin] = [await startAlertmanager(address()), await server.tomsgAs('admin')];
  const report = (more) =>
    fetch(`${url}/api/v2/alerts`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify([{ labels: { alertname: 'DiskFull', instance: 'db_1' }, ...more }]),
    });
  const link = `[link](${url}/#/alerts?receiver=chat)`;
  await report();
  expect((await admin.nextMessage()).text).toBe(`🔴 **[FIRING:1] DiskFull (db_1)** · ${link}`);
  await report({ endsAt: new Date().toISOString() });
  expect((await admin.nextMessage()).text).toBe(`🟢 **[RESOLVED] DiskFull (db_1)** · ${link}`);
  expect((await stored())[0].alias).toMatch(/^alertmanager$/i);
});

test.runIf(isAvailable('Apprise', apprise))('Apprise posts as it would to Mattermost', async () => {
  const { server, token, stored } = await hooked();
  const target = `${server.url.replace('http', 'mmost')}/${token}`;
  await promisify(execFile)(apprise, ['--title', 'Backup', '--body', 'free < 5% & falling', target], bare());
  expect(await stored()).toMatchObject([{ body: 'Backup\nfree < 5% & falling', alias: 'Apprise' }]);
});

test("Slack's own library posts, and throws on a refusal", async () => {
  const { address, stored } = await hooked();
  const webhook = new IncomingWebhook(address(), { username: 'Deploys' });
  const blocks = [{ type: 'section', text: { type: 'mrkdwn', text: '*v2* is <https://example.org|live> :tada:' } }];
  expect(await webhook.send({ text: 'v2 is live', blocks })).toEqual({ text: 'ok' });
  await expect(webhook.send('')).rejects.toMatchObject({ code: 'slack_webhook_http_error' });
  expect(await stored()).toMatchObject([{ body: '**v2** is [live](https://example.org) 🎉', alias: 'Deploys' }]);
});
