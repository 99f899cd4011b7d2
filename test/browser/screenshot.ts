// `npm run screenshot` makes the README's picture. `npm run screenshot -- FOLDER` saves every screen there instead, at
// desktop and phone width and in both themes, to look over after a change.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TestServer } from '../support/server.js';
import { DESKTOP, executablePath, launchChromium, PHONE } from './support/chromium.js';
import { Tab } from './support/tab.js';
import { stageTeam } from './support/team.js';
import { tour } from './support/tour.js';

const README_PICTURE = 'docs/screenshot.png';

if (!executablePath) throw new Error('Install Chromium, or set CHROMIUM to its path');
const [folder] = process.argv.slice(2);
const browser = await launchChromium();
try {
  if (folder) await Promise.all(Object.entries({ desktop: DESKTOP, phone: PHONE }).map(saveEveryScreen));
  else await saveReadmePicture();
  console.log(`Saved ${folder ?? README_PICTURE}`);
} finally {
  await browser.close();
}

function saveReadmePicture() {
  return withNewServer({ viewport: { width: 1200, height: 764 }, deviceScaleFactor: 2 }, async (server, tab) => {
    const team = await stageTeam(server);
    await tab.page.goto(`/rooms/${team.rooms.releases}`);
    await tab.signIn('Maya');
    await tab.sees('Error rate');
    await tab.sees('via tomsg');
    await tab.room('releases').getByLabel('unread').waitFor({ state: 'detached' });
    await tab.page.mouse.move(0, 0);
    await tab.page.screenshot({ path: README_PICTURE });
    team.close();
  });
}

function saveEveryScreen([device, options]) {
  return withNewServer(options, (server, tab) =>
    tour(server, tab, async (screen) => {
      for (const colorScheme of ['light', 'dark']) {
        await tab.page.emulateMedia({ colorScheme });
        await tab.page.screenshot({
          path: join(folder, `${device}-${colorScheme}-${screen}.png`),
          animations: 'disabled',
        });
      }
    }),
  );
}

async function withNewServer(options, use) {
  const data = mkdtempSync(join(tmpdir(), 'trivium-screenshot-'));
  const server = new TestServer({ data, httpPort: 0, tomsgPort: 0, ircPort: 0, rateLimit: 'off' });
  // It is always half past nine, so the picture changes only when the client does.
  server.clock.advance((new Date().setUTCHours(9, 30, 0) - Date.now()) * 1000);
  await server.start();
  try {
    await use(server, await Tab.open(browser, server.url, options));
  } finally {
    await server.stop();
    rmSync(data, { recursive: true });
  }
}
