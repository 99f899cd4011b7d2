import { createECDH, randomBytes } from 'node:crypto';
import { png } from '../support/files.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { formOf } from './tour.js';

// A program written against the second release. It uses the routes and commands that the first one lacked, and notes
// each answer. Its calls stay as they are, since its notes are compared with those that the release gave.

const VARIABLE = [
  [/\bF[0-9a-f]{32}\b/g, '<F>'],
  [/"(key|password|token)":"[^"]{16,}"/g, '"$1":"<secret>"'],
  [/"id":"[0-9a-f]{8,}"/g, '"id":"<id>"'],
  [/deleted-[0-9a-z]{6}/g, '<random name>'],
  [/127\.0\.0\.1:\d+/g, '<host>'],
];

/** Like `formOf`, for what the second release added. */
export function secondFormOf(value) {
  return JSON.parse(VARIABLE.reduce((json, [from, to]) => json.replace(from, to), JSON.stringify(formOf(value))));
}

/** Takes a new server. Gives the notes, each `[what was asked, the answer]`. */
export async function secondTour(server) {
  const notes = [];
  const note = (asked, answer) => (notes.push(secondFormOf([asked, answer])), answer);
  const as = (client) => async (method, path, body) => {
    const { status, body: answer } = await client.request(method, `/api${path}`, body);
    note(`${method} /api${path}`.replace(/\/[0-9a-f]{8,}$/, '/<id>'), { status, ...(status < 300 && { answer }) });
    return answer;
  };
  const [admin, member, third] = [new Pilcrow(server), new Pilcrow(server), new Pilcrow(server)];
  const [ada, bob] = [as(admin), as(member)];
  await admin.must('POST', '/api/setup', { name: 'ada', password: 'secret' });
  const { id: invitation } = await ada('POST', '/invite', { uses: 3, expires_in: 3600 });
  await member.must('POST', `/api/invite/${invitation}`, { name: 'bob', password: 'secret' });
  await third.must('POST', `/api/invite/${invitation}`, { name: 'cy', password: 'secret' });
  await ada('GET', '/invites');
  await ada('DELETE', `/invite/${invitation}`);

  const stream = await admin.stream({ query: '&extended=true' });
  const event = async (type, event) => note('extended event', await stream.next({ type, event }));
  const cast = { note, event, admin, member, ada, bob };
  for (const part of [rooms, files, accounts, notifications]) await part(cast);
  await overWebSocket(server, cast);
  await ada('DELETE', '/users/cy?messages=true');
  stream.close();
  return notes;
}

async function rooms({ event, ada, bob }) {
  await ada('POST', '/channels', { name: 'chess', optional: true });
  await bob('GET', '/channels');
  await bob('POST', '/channels/chess/join', {});
  await ada('PATCH', '/channels/chess', { title: 'Chess club' });
  await ada('GET', '/channels/chess/people?limit=5&q=ad');
  await ada('GET', '/users?q=bo');
  await bob('POST', '/channels/chess/typing', {});
  await event('typing', 'started');
  const root = await bob('POST', '/channels/chess', { body: '@room a **game**?' });
  await bob('POST', '/channels/chess', { body: 'Or two, @ada', parent: root.id });
  await ada('GET', '/inbox');
  await ada('GET', '/search?q=game+from:bob+in:chess');
  await ada('PUT', `/messages/${root.id}/pin`);
  await event('pin', 'added');
  await ada('GET', '/channels/chess/pins');
  await ada('DELETE', `/messages/${root.id}/pin`);
  await ada('PUT', `/messages/${root.id}/reactions/👍`);
  await event('reaction', 'added');
  await bob('GET', `/messages/${root.id}/reactions/👍`);
  await ada('GET', '/channels/chess/messages?notices=true');
  await ada('DELETE', `/messages/${root.id}/reactions/👍`);
  await ada('PUT', '/channels/chess/preferences', { notify: 'all', starred: true });
  await event('preferences', 'changed');
  await ada('PATCH', '/channels/chess', { archived: true });
  await bob('POST', '/channels/chess', { body: 'too late' });
  await ada('POST', '/direct', { users: ['bob', 'cy'] });
  await ada('PUT', '/blocks/bob');
  await event('blocks', 'changed');
  await ada('GET', '/blocks');
  await bob('POST', '/direct', { user: 'ada' });
  await ada('DELETE', '/blocks/bob');
}

async function files({ note, admin, member, ada }) {
  const bytes = async (client, method, path, body, headers) => {
    const answer = await client.fetch(method, `/api${path}`, body, headers);
    const [type, disposition] = ['type', 'disposition'].map((name) => answer.headers.get(`content-${name}`));
    const json = type?.includes('json') ? JSON.parse(answer.bytes) : undefined;
    const served = disposition && { type, how: disposition.split(';')[0], size: answer.bytes.length };
    note(`${method} /api${path}`, { status: answer.status, json, ...served });
    return json;
  };
  const image = await bytes(admin, 'POST', '/files?name=plan.png', png(3, 2));
  const text = await bytes(admin, 'POST', '/files?name=notes.txt', 'some notes');
  await bytes(admin, 'PUT', `/files/${image.id}/preview`, png(1, 1));
  await bytes(member, 'GET', `/files/${image.id}`);
  await ada('POST', '/channels/lobby', { body: 'The plan', files: [image.id, text.id] });
  await bytes(member, 'GET', `/files/${image.id}`, undefined, { range: 'bytes=0-7' });
  await bytes(member, 'GET', `/files/${text.id}`);
  await ada('DELETE', `/files/${text.id}`);
  await ada('DELETE', `/files/${(await admin.upload('spare.txt', 'spare')).id}`);
  await bytes(admin, 'PUT', '/profile/picture', png(1, 1));
  await ada('DELETE', '/profile/picture');
}

async function accounts({ note, admin, ada }) {
  await ada('GET', '/auth');
  await ada('GET', '/account');
  await ada('DELETE', '/account/link');
  const { id } = await ada('POST', '/app-passwords', { name: 'laptop' });
  await ada('GET', '/app-passwords');
  await ada('DELETE', `/app-passwords/${id}`);
  await new Pilcrow(admin.server).logIn('ada', 'secret');
  const { sign_ins: signIns } = await admin.must('GET', '/api/sign-ins');
  note(
    'GET /api/sign-ins',
    signIns.toSorted((a, b) => a.current - b.current),
  );
  await ada('DELETE', `/sign-ins/${signIns.find(({ current }) => !current).id}`);
  await ada('POST', '/hooks', { name: 'alerts', channel: 'lobby' });
  await ada('GET', '/hooks');
  await ada('DELETE', '/hooks/alerts');
  // Its words are for people, and may change.
  note('GET /api/connect', (await admin.request('GET', '/api/connect?origin=http://127.0.0.1')).status);
}

/** No push is sent: the subscription ends before there is anything to tell. */
async function notifications({ event, ada }) {
  const endpoint = 'https://updates.push.services.mozilla.com/wpush/v2/none';
  const keys = { p256dh: createECDH('prime256v1').generateKeys('base64url'), auth: randomBytes(16).toString('base64') };
  await ada('GET', '/push');
  await ada('PUT', '/pause', { seconds: 3600 });
  await event('pause', 'changed');
  await ada('POST', '/push/subscriptions', { endpoint: 'https://push.invalid/x', keys });
  await ada('POST', '/push/subscriptions', { endpoint, keys, hide_text: true });
  await ada('DELETE', '/push/subscriptions', { endpoint });
  await ada('POST', '/push/test', { endpoint });
  await ada('PUT', '/pause', { seconds: 0 });
}

async function overWebSocket(server, { note, admin, member }) {
  const { token } = await admin.must('POST', '/api/bots', { name: 'clock' });
  const client = await (await Forst.connect(server, { query: `?token=${token}` })).start('auth-anon');
  const bot = async (name, data) => {
    const { result, data: answer, error } = await client.ask(name, data);
    note(`forst ${name}`, { result, ...answer, present: undefined, error: error?.type });
    return answer;
  };
  const room = 'lobby';
  await bot('create-room', { name: 'attic', optional: true });
  await bot('get-rooms', { joinable: true });
  await bot('enter', { room, extras: ['reaction', 'typing'] });
  const file = await new Pilcrow(server, { authorization: `Bearer ${token}` }).upload('log.txt', 'all green');
  const { message } = await bot('send', { room, content: 'the log', files: [file.id] });
  for (const name of ['react', 'unreact']) await bot(name, { room, messageId: message.id, emoji: '🎉' });
  await bot('typing', { room });
  await member.must('POST', '/api/channels/lobby/typing', {});
  note('forst event', await client.next('typing'));
  await member.must('PUT', `/api/messages/${(await member.send(room, 'good')).id}/reactions/👍`);
  note('forst event', await client.next('reaction', ({ emoji }) => emoji === '👍'));
  await client.close();
}
