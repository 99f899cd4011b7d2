import { DAY, OPERATOR } from '../../core/index.js';
import { png } from '../support/files.js';
import { Forst } from '../support/forst.js';
import { PASSWORD } from '../support/server.js';

/** Gives a server that is set up every kind of record and event. Returns the secrets that open it. */
export async function fillWithEverything(server) {
  const { admin } = server;
  const post = (path, body = {}, headers) => admin.must('POST', `/api${path}`, body, headers);

  const purged = await admin.send('lobby', 'purged');
  await admin.send('lobby', 'an orphan', purged.id);
  await admin.must('DELETE', `/api/messages/${purged.id}`);
  server.clock.advance(6 * DAY);
  await admin.boot();
  server.clock.advance(2 * DAY);
  await server.core.upkeep.run();

  await Promise.all([server.addUser('Zoë Q'), server.addUser('gus', 'guest'), server.addUser('troll', 'guest')]);
  const botToken = await server.addBot('clock');
  const [tomsg, bot] = [await server.tomsgAs('Zoë Q'), await server.forstAsBot(botToken, 'lobby')];
  await server.tomsgAs('troll');
  await admin.must('PUT', '/api/users/troll/ban', {});
  const visitor = await (await Forst.connect(server)).start('auth-session-id', 'lobby');
  await server.forstAsGuest();

  await post('/channels', { name: 'Plans 計画' });
  await admin.must('PATCH', '/api/channels/plans_計画', { topic: 'What next', password: PASSWORD });
  await post('/channels/plans_計画/people', { user: 'gus' });
  await admin.must('DELETE', '/api/channels/plans_計画/people/gus');
  await post('/channels', { name: 'short-lived' });
  await admin.must('PATCH', '/api/channels/short-lived', { access: 'open' });
  await admin.must('DELETE', '/api/channels/short-lived');
  await admin.send((await post('/direct', { user: 'Zoë Q' })).id, 'just between us');

  const root = await post('/channels/lobby', { body: 'Café? @Zoë_Q\nsecond line\0' }, { 'idempotency-key': 'first' });
  await tomsg.send('lobby', 'a reply', (await tomsg.nextMessage('Café? @Zoë_Q ⏎ second line␀')).id);
  await bot.must('local-display-name', { room: 'lobby', localDisplayName: 'Tick' });
  await bot.must('edit', { room: 'lobby', messageId: (await bot.send('lobby', 'draft')).id, content: 'final' });
  await visitor.must('display-name', { displayName: 'Visitor' });
  await visitor.must('delete', { room: 'lobby', messageId: (await visitor.send('lobby', 'regretted')).id });
  await admin.must('PUT', '/api/channels/lobby/read', { through: root.id });

  await post('/channels', { name: 'chess', optional: true });
  await tomsg.must('invite chess Zoë_Q');
  const call = await admin.send('chess', '@here, a game?');
  await tomsg.send('chess', '@room, he asked', (await tomsg.nextMessage(call.body)).id);
  await admin.must('PUT', `/api/messages/${call.id}/pin`);
  await admin.must('PUT', '/api/channels/chess/preferences', { notify: 'all', starred: true });
  await admin.must('PUT', '/api/channels/chess/read', { through: call.id });
  await admin.must('PUT', '/api/channels/chess/read', { through: root.id, back: true });
  await admin.must('PATCH', '/api/channels/chess', { title: 'Chess club', archived: true });
  await post('/direct', { users: ['Zoë Q', 'gus'] });
  await admin.must('PUT', '/api/blocks/troll');

  const { id: shared } = await admin.sendFile('lobby', 'plan.png', png(3, 2));
  await admin.fetch('PUT', '/api/profile/picture', png(1, 1));
  for (const [method, emoji] of [
    ['PUT', '👍'],
    ['PUT', '🎉'],
    ['DELETE', '🎉'],
  ])
    await admin.must(method, `/api/messages/${shared}/reactions/${emoji}`);

  const { core } = server;
  const zoe = { user: core.directory.findUser('Zoë Q').id };
  await core.keys.for('test', () => 'secret');
  const device = { endpoint: 'https://push.invalid/x', keys: { p256dh: 'a', auth: 'b' }, hidesText: true };
  await core.subscriptions.add((await core.credentials.issue(zoe, 'Firefox')).caller, device);
  await core.subscriptions.pause(zoe, DAY);
  await core.singleSignOn.link({ identity: { issuer: 'https://id.invalid', subject: '1' }, once: 'state' }, zoe);
  await core.tickets.issue('gus');
  const { password: appPassword } = await core.appPasswords.add(zoe, 'laptop');
  await (await Forst.connect(server)).must('login', { name: 'Zoë Q', password: appPassword });
  await core.reading.mark(zoe, 'lobby', core.head, { at: core.now });
  await core.preferences.hide(zoe, 'lobby', 'irc', true);
  await core.reading.leaveOff({ ...zoe, via: 'irc', seq: core.head });
  const guest = await core.sessions.open(await core.accounts.addAnonymous(), 'irc', 'all');
  await core.nicknames.take(guest, 'nick');
  await core.sessions.setAway(guest, 'out');
  await post('/invite', { uses: 30, expires_in: 7 * 86_400 });
  const { token: hookToken } = await post('/hooks', { name: 'alerts', channel: 'lobby' });
  // The next upkeep finishes it.
  await core.erasures.begin(OPERATOR, (await server.addUser('leaver')).id);

  return {
    appPassword,
    hookToken,
    cookie: admin.cookie,
    botToken,
    sessionId: visitor.identity.sessionId,
    invitation: (await post('/invite')).id,
  };
}
