import { expect, test } from 'vitest';
import { Frames, replay } from '../../support/frames.js';
import { Pilcrow } from '../../support/pilcrow.js';
import { makeChannel, onTheWeb } from '../cast.js';

test('when access changes, the others are told only of those who are listed in the room', async () => {
  const { server, admin, ann } = await onTheWeb(['ann', 'bob']);
  await makeChannel(admin, 'tea');
  await server.addBot('absent');
  const poster = new Pilcrow(server, { authorization: `Bearer ${await server.addBot('poster')}` });
  const { sender } = await poster.send('tea', 'hello');
  await admin.must('PUT', '/api/users/bob/ban', {});
  const [tomsg, stream] = [await server.tomsgAs('admin'), await Frames.open(admin, { query: '&extended=true' })];
  const { resume_point: from } = await admin.boot();

  for (const access of ['private', 'members']) await admin.must('PATCH', '/api/channels/tea', { access });
  expect(await tomsg.settled()).toEqual(['leave tea ann', 'leave tea poster', 'join tea ann', 'join tea poster']);
  for (const events of [await stream.settled(), await replay(admin, from, '&extended=true')]) {
    expect(events.filter(({ type }) => type === 'people')).toMatchObject([
      { event: 'left', users: [ann.user.id, sender] },
      { event: 'joined', users: [ann.user.id, sender] },
    ]);
  }
});

test('a bot that only posts is not announced as offline', async () => {
  const { server } = await onTheWeb([]);
  const tomsg = await server.tomsgAs('admin');
  await new Pilcrow(server, { authorization: `Bearer ${await server.addBot('poster')}` }).send('lobby', 'hello');
  expect(await tomsg.settled()).toEqual(['join lobby poster', expect.stringMatching(/^message lobby poster /)]);
});

test('inviting oneself back marks the session active, like any invite', async () => {
  const { server } = await onTheWeb([]);
  const tomsg = await server.tomsgAs('admin');
  for (const command of ['leave_room lobby', 'user_active 0', 'invite lobby admin']) await tomsg.must(command);
  expect((await server.admin.must('GET', '/api/channels/lobby/people')).people).toMatchObject([{ status: 'active' }]);
});
