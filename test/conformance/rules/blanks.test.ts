import { expect, test } from 'vitest';
import { onTheWeb } from '../cast.js';

// Many languages and shells write a value that was never set as "" or null.

test('an empty send key is no key', async () => {
  const { server, admin } = await onTheWeb([]);
  const forst = await server.forstAs('admin', 'lobby');
  for (const text of ['one', 'two']) await forst.send('lobby', text, { token: '' });
  for (const body of ['three', 'four'])
    await admin.must('POST', '/api/channels/lobby', { body }, { 'idempotency-key': '' });
  expect((await admin.boot()).messages.map(({ body }) => body)).toEqual(['one', 'two', 'three', 'four']);
});

test('a Forst packet whose id and data are null has neither', async () => {
  const { server } = await onTheWeb([]);
  const forst = await server.forstAsGuest();
  forst.socket.send('{"type":"command","name":"ping","id":null,"data":null}');
  const reply = await forst.packets.next(({ name }) => name === 'ping');
  expect(reply).toEqual({ type: 'reply', name: 'ping', result: 'success', data: {} });
});

test.each([null, 'admin'])('a display name of %j takes it away', async (name) => {
  const { admin } = await onTheWeb([]);
  await admin.must('PATCH', '/api/profile', { display_name: 'Boss' });
  expect(await admin.must('PATCH', '/api/profile', { display_name: name })).not.toHaveProperty('display_name');
});
