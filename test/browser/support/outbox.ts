// What the tests of unsent messages and of reading have in common.

export const isSend = (request) => /^POST \/api\/channels\/\w+$/.test(request);
export const isUpload = (request) => request.startsWith('POST /api/files');
export const never = () => new Promise(() => undefined);

export function pick(tab, ...names) {
  const files = names.map((name) => ({ name, buffer: Buffer.from(name), mimeType: '' }));
  return tab.page.locator('.composer input[type=file]').first().setInputFiles(files);
}

export const unsentTexts = (tab) => tab.page.locator('.unsent .body').allTextContents();
export const noticeOf = (tab) => tab.panel('Messages that were not sent');
export const countsOf = (tab, room = 'lobby') => tab.room(room).locator('.count').allTextContents();

/** Ends the proxy's interference, and tells the tabs as a browser does when its network is back. */
export async function backOnline(proxy, ...tabs) {
  proxy.interfere = () => undefined;
  for (const { page } of tabs) await page.evaluate(() => dispatchEvent(new Event('online')));
}

/** Closes a tab as a person would, and gives whether it asked first. */
export async function closeTab({ page }) {
  let hasAsked = false;
  page.on('dialog', (dialog) => ((hasAsked = true), dialog.accept()));
  await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })]);
  return hasAsked;
}
