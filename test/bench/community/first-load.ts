import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { DESKTOP, launchChromium } from '../../browser/support/chromium.js';

/** A new browser profile opens the busiest room. Usable means that messages and the box to write in are drawn. */
export async function firstLoad(stage, server, { token }, room) {
  const upstreams = [];
  const relay = createServer((socket) => {
    const upstream = connect(server.httpPort, '127.0.0.1');
    upstreams.push(upstream);
    for (const end of [socket, upstream]) end.on('error', () => undefined);
    socket.pipe(upstream).pipe(socket);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  stage.atEnd(() => relay.close());
  const url = `http://127.0.0.1:${relay.address().port}`;

  const browser = await launchChromium();
  try {
    const page = await browser.newPage(DESKTOP);
    await page.context().addCookies([{ name: 'identity', value: token, url }]);
    await page.goto(`${url}/rooms/${room}`, { waitUntil: 'commit' });
    const usable = await page.waitForFunction(
      () => document.querySelector('.body') && document.querySelector('textarea') && performance.now(),
    );
    await page.getByText('Connected', { exact: true }).waitFor();
    await page.getByText('via web').first().waitFor();
    await page.locator('.name', { hasText: '…' }).first().waitFor({ state: 'detached' });
    const bytes = upstreams.reduce((sum, { bytesRead }) => sum + bytesRead, 0);
    return { 'first load kB': bytes / 1000, 'usable ms': await usable.jsonValue() };
  } finally {
    await browser.close();
  }
}
