import { expect, onTestFinished, test, vi } from 'vitest';

test('in Safari, which ignores tags, a room has one notification, and every push shows one', async () => {
  const cards = new Set();
  const showNotification = vi.fn(async (_, { body, data }) => {
    const card = { body, data, tag: '', close: () => cards.delete(card) };
    cards.add(card);
  });
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.stubGlobal('navigator', { userAgent: 'Mozilla/5.0 (iPhone) AppleWebKit/605.1.15 Version/18.0 Safari/604.1' });
  vi.stubGlobal('self', { registration: { showNotification, getNotifications: async () => [...cards] } });
  const { show } = await import('../../adapters/web/service-worker/notes.js');

  const pushes = ['C1 M1', 'C2 M2', 'C1 M4', 'C1 M3', 'C1 M4'].map((body) => {
    const [channel, id] = body.split(' ');
    return show({ title: 'tom', body, channel, id }, 'push');
  });
  await Promise.all(pushes);
  expect([...cards].map(({ body }) => body)).toEqual(['C2 M2', 'C1 M4']);
  expect(showNotification).toHaveBeenCalledTimes(5);
});
