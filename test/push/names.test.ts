import { expect, test } from 'vitest';
import { away } from './scene.js';

test('a push gives a display name with its handle, and tells rooms of one title apart', async () => {
  const { admin, service } = await away(['ada']);
  await admin.must('PATCH', '/api/profile', { display_name: 'The Boss' });
  const titles = [];
  for (const name of ['ux', 'ui']) {
    await admin.must('POST', '/api/channels', { name });
    await admin.must('PATCH', `/api/channels/${name}`, { title: 'Design' });
    await admin.send(name, '@ada');
    titles.push((await service.pushes.next()).note.title);
  }
  expect(titles).toEqual(['The Boss (@admin) in Design', 'The Boss (@admin) in Design (#ui)']);
});

test("a display name cannot bring along another's handle", async () => {
  const { admin, service } = await away(['ada']);
  await admin.must('PATCH', '/api/profile', { display_name: 'bo (@bo) @ home' });
  await admin.send('lobby', '@ada');
  expect((await service.pushes.next()).note.title).toBe('bo (bo) @ home (@admin) in lobby');
});
