import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { Tomsg } from '../support/tomsg.js';

// A program written against the first release. It uses every route and command, and notes each answer. Its calls stay
// as they are, since its notes are compared with those that the release gave.

/** What differs between runs is reduced to its form. */
const VARIABLE = [
  [/\b([UCMI])[0-9a-z]{15}\b/g, '<$1>'],
  [/\b([emus])[0-9A-F]{16}\b/g, '<$1>'],
  [/\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}Z/g, '<time>'],
  [/\b[0-9a-f]{64}\b/g, '<token>'],
  [/\b(guest-[0-9a-z]{6}|(?:dm|room)-[0-9a-z]{10})\b/g, '<random name>'],
  [/"(resume_point|port)":\d+/g, '"$1":"<number>"'],
  [/"(version|reason)":"(\d|[^"]* )[^"]*"/g, '"$1":"<text>"'],
];

export function formOf(value) {
  return JSON.parse(VARIABLE.reduce((json, [from, to]) => json.replace(from, to), JSON.stringify(value)));
}

/** Takes a new server. Gives the notes, each `[what was asked, the answer]`. */
export async function tour(server) {
  const notes = [];
  const note = (asked, answer) => (notes.push(formOf([asked, answer])), answer);
  const web = await overHttp(server, note);
  await overTomsg(server, note);
  await overWebSocket(server, note, web);
  return notes;
}

async function overHttp(server, note) {
  const as = (client) => async (method, path, body, headers) => {
    const { status, body: answer } = await client.request(method, `/api${path}`, body, headers);
    note(`${method} /api${path}`, { status, ...(status < 300 && { answer }) });
    return answer;
  };
  const [admin, member] = [new Pilcrow(server), new Pilcrow(server)];
  const [ada, bob] = [as(admin), as(member)];

  await ada('GET', '/boot');
  await ada('POST', '/setup', { name: 'ada', password: 'secret' });
  await bob('POST', '/setup', { name: 'bob', password: 'secret' });
  await bob('GET', '/boot');
  const streams = [await admin.stream(), await admin.stream({ query: '&extended=true' })];
  const [plain, extended] = streams.map((stream, n) => async (type, event) => {
    note(`${n ? 'extended' : 'plain'} event of GET /api/events`, await stream.next({ type, event }));
  });
  const both = (type, event) => plain(type, event).then(() => extended(type, event));

  const { id: invitation } = await ada('POST', '/invite', {});
  await bob('GET', `/invite/${invitation}`);
  await bob('POST', `/invite/${invitation}`, { name: 'ADA', password: 'secret' });
  const { id: bobId } = await bob('POST', `/invite/${invitation}`, { name: 'Bob B', password: 'first' });
  await both('user', 'created');
  await bob('POST', '/password', { password: 'first', to: 'second' });
  await bob('POST', '/auth/logout', {});
  await bob('POST', '/auth/login', { name: 'Bob B', password: 'first' });
  await bob('POST', '/auth/login', { name: 'bob_b', password: 'second' });
  await bob('PATCH', '/profile', { display_name: 'Bobby' });
  await extended('user', 'updated');
  await ada('POST', '/activity', { active: false });
  await ada('GET', '/server');

  const { id: room } = await ada('POST', '/channels', { name: 'Big plans' });
  await both('channel', 'created');
  await ada('POST', '/channels', { name: 'big_plans' });
  await ada('POST', '/channels', { title: 'no name' });
  await ada('PATCH', `/channels/${room}`, { topic: 'What next', password: 'open sesame' });
  await extended('channel', 'updated');
  const root = await bob('POST', `/channels/${room}`, { body: 'Café at noon, @ada?' }, { 'idempotency-key': 'k' });
  await both('message', 'sent');
  await bob('POST', `/channels/${room}`, { body: 'a retry' }, { 'idempotency-key': 'k' });
  const reply = await ada('POST', '/channels/big_plans', { body: 'Yes', parent: root.id });
  await bob('PATCH', `/messages/${reply.id}`, { body: 'No' });
  await ada('PATCH', `/messages/${reply.id}`, { body: 'Yes, in C++' });
  await extended('message', 'edited');
  await ada('GET', `/channels/${room}/read`);
  await ada('PUT', `/channels/${room}/read`, { through: root.id });
  await extended('channel', 'read');
  await ada('GET', `/channels/${room}/messages?limit=1`);
  await ada('GET', `/channels/${room}/messages?before=${reply.id}`);
  await ada('GET', `/channels/${room}/messages?after=${root.id}`);
  await ada('GET', `/messages/${root.id}/thread`);
  for (const words of ['CAFE+noon', 'c%2B%2B', 'cafe+tea']) await ada('GET', `/search?q=${words}&channel=${room}`);
  await ada('DELETE', `/channels/${room}`);
  await ada('GET', '/boot');
  await ada('GET', '/boot?extended=true');
  await ada('DELETE', `/messages/${root.id}`);
  await both('message', 'deleted');
  await ada('GET', `/messages/${root.id}`);

  await bob('POST', `/channels/${room}/leave`, {});
  await extended('people', 'left');
  await bob('GET', '/channels');
  await bob('POST', `/channels/${room}/join`, {});
  await extended('people', 'joined');
  await ada('DELETE', `/channels/${room}/people/${bobId}`);
  await bob('GET', `/channels/${room}/messages`);
  await ada('POST', `/channels/${room}/people`, { user: bobId });
  await ada('GET', `/channels/${room}/people`);
  const { id: direct } = await ada('POST', '/direct', { user: bobId });
  await ada('PATCH', `/channels/${direct}`, { topic: 'Just us' });
  await ada('DELETE', `/channels/${direct}`);
  await both('channel', 'deleted');

  await bob('GET', '/bots');
  await ada('PUT', `/users/${bobId}/role`, { role: 'guest' });
  await ada('PUT', `/users/${bobId}/ban`, {});
  await ada('DELETE', `/users/${bobId}/ban`);
  await ada('PUT', `/users/${bobId}/password`, { password: 'third' });
  await ada('POST', '/bots', { name: 'clock' });
  await ada('DELETE', '/bots/clock');
  await ada('GET', '/bots');
  const { token } = await ada('POST', '/bots', { name: 'clock' });
  await as(new Pilcrow(server, { authorization: `Bearer ${token}` }))('POST', '/channels/lobby', { body: 'tick' });
  for (const stream of streams) stream.close();
  return { token, cookie: admin.cookie };
}

async function overTomsg(server, note) {
  const noteLine = (asked, line) => {
    note(
      `tomsg ${asked}`.replace(/ \d\d+\b/g, ' <number>'),
      line.replace(/^error .*/, 'error').replace(/ \d\d+\b/g, ' <number>'),
    );
    return line.split(' ')[1];
  };
  const [tom, old] = [await Tomsg.connect(server, null), await Tomsg.connect(server, 1)];
  const ask = async (line, client = tom) => noteLine(line, await client.ask(line));
  const push = async (start, client = tom) =>
    noteLine('push', await client.pushes.next((line) => line.startsWith(start)));

  for (const line of ['version 9', 'version 4', 'ping', 'list_rooms', 'register tom pass word']) await ask(line);
  for (const line of ['register TOM x', 'login tom wrong', 'login tom pass word', 'list_rooms']) await ask(line);
  await ask('login ada secret', old);
  await push('online 1 ada');
  const room = await ask('create_room');
  await ask(`invite ${room} ada`);
  await push('invite', old);
  await ask(`list_members ${room}`);
  const first = await ask(`send ${room} from version 1`, old);
  await push('message');
  const second = await ask(`send ${room} ${first} a  reply`);
  await push('message', old);
  await ask(`get_message ${second}`);
  for (const line of [`history ${room} 5`, `history_before ${room} 5 ${second}`]) {
    for (const row of await tom.history(line)) noteLine(line, row);
  }
  for (const line of ['is_online ada', 'user_active 1', 'change_password other', `leave_room ${room}`]) await ask(line);
  for (const line of ['sendat key lobby -1 1 x', 'firebase_token x', 'delete_firebase_token x']) await ask(line);
  await ask('logout');
  await Promise.all([tom.close(), old.close()]);
}

async function overWebSocket(server, note, { token, cookie }) {
  const as = (client) => async (name, data) => {
    const { result, data: answer, error } = await client.ask(name, data);
    // Who is present, and so what the log holds, depends on how fast earlier connections closed.
    const { present, users, events, ...rest } = answer ?? {};
    const some = (present ?? users)?.find(({ bot }) => bot) ?? events?.filter(({ message }) => message);
    note(`forst ${name}`, { result, ...rest, some, error: error?.type });
    return answer;
  };
  const clients = await Promise.all(
    [{ query: `?token=${token}` }, {}, { headers: { cookie } }].map((options) => Forst.connect(server, options)),
  );
  const [bot, guest, ada] = clients.map(as);
  const event = async (name, client = clients[2]) => note('forst event', await client.next(name));

  await bot('auth-anon');
  const { sessionId } = await guest('auth-session-id');
  await ada('auth-cookie');
  await bot('ping');
  await bot('no-such-command');
  const { room } = await bot('create-room', { name: 'Bot room', access: 'private' });
  await bot('invite', { room, user: 'ada' });
  await bot('get-rooms');
  await bot('send', { room, content: 'too early' });
  await guest('enter', { room });
  const { cursor } = await bot('enter', { room });
  await ada('enter', { room });
  await event('enter', clients[0]);
  await bot('display-name', { displayName: 'Clock' });
  await event('user');
  await bot('ping-name', { pingName: 'clock' });
  await bot('local-display-name', { room, localDisplayName: 'Tick' });
  const { message } = await bot('send', { room, content: 'hello @ada', token: 't' });
  await event('send');
  await ada('send', { room, content: 'hello', parent: message.id });
  await bot('edit', { room, messageId: message.id, content: 'hello again' });
  await event('edit');
  await ada('get-message', { room, messageId: message.id });
  await ada('get-threads', { room, amount: 1 });
  await ada('get-users', { room });
  await bot('delete', { room, messageId: message.id });
  await event('delete');
  await ada('get-events', { room, after: cursor });
  await bot('exit', { room });
  await event('exit');

  await guest('register', { name: 'gus', password: 'secret' });
  await guest('login', { name: 'gus', password: 'secret' });
  await event('goodbye', clients[1]);
  clients.push(await Forst.connect(server));
  await as(clients[3])('auth-session-id', { sessionId });
  await as(clients[3])('logout');
  await event('goodbye', clients[3]);
  await Promise.all(clients.map((client) => client.close()));
}
