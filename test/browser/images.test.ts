import { expect, test } from 'vitest';
import { png } from '../support/files.js';
import { behindProxy, browseAs, busyServer, eventually, inBrowser } from './support/suite.js';

/** Runs in the page: the brightness of one pixel of a PNG. */
async function brightnessAt([base64, x, y]) {
  const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return context.getImageData(x, y, 1, 1).data[1];
}

inBrowser('an image', () => {
  test('that is transparent has a light backing in the dark theme', async () => {
    const { server } = await busyServer();
    const ada = await browseAs(server, 'ada', { colorScheme: 'dark' });
    const drawing = await ada.page.evaluate(() => {
      const canvas = document.createElement('canvas');
      canvas.getContext('2d').strokeRect(50, 50, 200, 50);
      return canvas.toDataURL().split(',')[1];
    });
    await server.admin.sendFile('lobby', 'box.png', Buffer.from(drawing, 'base64'));
    for (const within of [ada.timeline, ada.dialog]) {
      const image = within.getByRole('img', { name: 'box.png' });
      await eventually(() => image.evaluate(({ naturalWidth }) => naturalWidth)).toBe(300);
      const shot = (await image.screenshot()).toString('base64');
      expect(await ada.page.evaluate(brightnessAt, [shot, 20, 20])).toBeGreaterThan(180);
      await image.click();
    }
  });

  test('that failed to load tries again, and a tall one zooms until it can be read', async () => {
    const { server, proxy, ada } = await behindProxy();
    proxy.interfere = (request) => request.startsWith('GET /api/files/') && proxy.count('GET /api/files/') === 1 && 502;
    await server.admin.sendFile('lobby', 'page.png', png(900, 7000));
    const image = ada.timeline.getByRole('img');
    await eventually(() => image.evaluate(({ naturalWidth }) => naturalWidth)).toBe(900);
    await image.click();
    const width = () =>
      ada.dialog.getByRole('img').evaluate(({ naturalWidth, clientWidth }) => naturalWidth && clientWidth);
    await eventually(width).toSatisfy((shown) => shown > 0 && shown < 120);
    await ada.press('Zoom in');
    await eventually(width).toBe(900);
    await ada.page.locator('.viewer').press('End');
    await eventually(() => ada.page.locator('.viewer').evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(6000);
    await ada.press('Zoom out');
    await eventually(width).toBeLessThan(120);
  });
});
