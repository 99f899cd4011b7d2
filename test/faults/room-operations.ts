import { formatId as webId } from '../../adapters/sse/ids.js';
import { formatId as forstId } from '../../adapters/websocket/ids.js';

// Every operation on a room, who may do it, and how it is asked for on each protocol that has it. Each form is given a `room`,
// the `id` of a message that `member` wrote there, and a `fresh` name. `bystander` is in the room, and `newcomer` is not.
// One that `reads` has succeeded only if the answer holds that message's text. `prepare` adds to what a form is given.

export const SECRET = 'swordfish';

const channel = (room, rest = '') => `/api/channels/${room}${rest}`;
const message = (id, rest = '') => `/api/messages/${webId('M', id)}${rest}`;
const messageId = (id) => forstId('m', id);

async function fileIn({ server, as, room }) {
  const { id } = await upload(server, as('member'));
  await server.core.messages.send(as('member'), { room, text: '', files: [id] });
  return { file: id };
}

export function upload({ core }, caller) {
  return core.files.upload(caller, 'file', { size: 1, bytes: [Buffer.from('x')] });
}

const IN_THE_ROOM = {
  send: {
    may: 'insiders',
    tomsg: ({ room }) => `send ${room} -1 hello`,
    http: ({ room }) => ['POST', channel(room), { body: 'hello' }],
    websocket: ({ room }) => ['send', { room, content: 'hello' }],
  },
  'read history': {
    may: 'insiders',
    reads: true,
    tomsg: ({ room }) => `history ${room} 10`,
    http: ({ room }) => ['GET', channel(room, '/messages')],
    websocket: ({ room }) => ['get-threads', { room }],
  },
  'page back': {
    may: 'insiders',
    reads: true,
    tomsg: ({ room, id }) => `history_before ${room} 10 ${id + 1}`,
    http: ({ room, id }) => ['GET', channel(room, `/messages?before=${webId('M', id + 1)}`)],
    websocket: ({ room, id }) => ['get-events', { room, before: messageId(id + 1) }],
  },
  'read a message': {
    may: 'insiders',
    reads: true,
    tomsg: ({ id }) => `get_message ${id}`,
    http: ({ id }) => ['GET', message(id)],
    websocket: ({ room, id }) => ['get-message', { room, messageId: messageId(id) }],
  },
  'read a thread': { may: 'insiders', reads: true, http: ({ id }) => ['GET', message(id, '/thread')] },
  boot: { may: 'insiders', reads: true, http: () => ['GET', '/api/boot'] },
  search: { may: 'insiders', reads: true, http: () => ['GET', `/api/search?q=${SECRET}`] },
  'search it': { may: 'insiders', reads: true, http: ({ room }) => ['GET', `/api/search?q=${SECRET}&channel=${room}`] },
  'search in it': { may: 'insiders', reads: true, http: ({ room }) => ['GET', `/api/search?q=in:${room}`] },
  'search by author': { may: 'insiders', reads: true, http: () => ['GET', '/api/search?q=from:member'] },
  'list its people': {
    may: 'insiders',
    tomsg: ({ room }) => `list_members ${room}`,
    http: ({ room }) => ['GET', channel(room, '/people')],
    websocket: ({ room }) => ['get-users', { room }],
  },
  'find its people': { may: 'insiders', http: ({ room }) => ['GET', channel(room, '/people?limit=5&q=by')] },
  'ask who would lose it': { may: 'moderators', http: ({ room }) => ['GET', channel(room, '/losing?access=private')] },
  enter: {
    may: 'insiders',
    http: ({ room }) => ['POST', channel(room, '/join'), {}],
    websocket: ({ room }) => ['enter', { room, after: forstId('e', 0) }],
  },
  leave: {
    may: 'insiders',
    tomsg: ({ room }) => `leave_room ${room}`,
    http: ({ room }) => ['POST', channel(room, '/leave'), {}],
  },
  'add someone': {
    may: 'insiders',
    tomsg: ({ room }) => `invite ${room} newcomer`,
    http: ({ room }) => ['POST', channel(room, '/people'), { user: 'newcomer' }],
    websocket: ({ room }) => ['invite', { room, user: 'newcomer' }],
  },
  // This lets them into some rooms for good, so what reads across all rooms stands above it.
  'add someone who was removed': {
    may: 'moderators',
    tomsg: ({ room }) => `invite ${room} removed`,
    http: ({ room }) => ['POST', channel(room, '/people'), { user: 'removed' }],
    websocket: ({ room }) => ['invite', { room, user: 'removed' }],
  },
  'see the read marker': { may: 'insiders', http: ({ room }) => ['GET', channel(room, '/read')] },
  'mark as read': {
    may: 'insiders',
    http: ({ room, id }) => ['PUT', channel(room, '/read'), { through: webId('M', id) }],
  },
  'mark as unread': {
    may: 'insiders',
    http: ({ room }) => ['PUT', channel(room, '/read'), { through: webId('M', 0), back: true }],
  },
  'set preferences': { may: 'insiders', http: ({ room }) => ['PUT', channel(room, '/preferences'), { starred: true }] },
  pin: { may: 'insiders', http: ({ id }) => ['PUT', message(id, '/pin')] },
  unpin: { may: 'insiders', http: ({ id }) => ['DELETE', message(id, '/pin')] },
  react: {
    may: 'insiders',
    http: ({ id }) => ['PUT', message(id, '/reactions/👍')],
    websocket: ({ room, id }) => ['react', { room, messageId: messageId(id), emoji: '👍' }],
  },
  'see who reacted': { may: 'insiders', http: ({ id }) => ['GET', message(id, '/reactions/👍')] },
  type: {
    may: 'insiders',
    http: ({ room }) => ['POST', channel(room, '/typing'), {}],
    websocket: ({ room }) => ['typing', { room }],
  },
  'download its file': { may: 'insiders', prepare: fileIn, http: ({ file }) => ['GET', `/api/files/${file}`] },
  'take a reaction back': { may: 'insiders', http: ({ id }) => ['DELETE', message(id, '/reactions/👍')] },
  'give it a webhook': {
    may: 'admins inside',
    http: ({ room, fresh }) => ['POST', '/api/hooks', { name: fresh, channel: room }],
  },
  'list its pins': { may: 'insiders', http: ({ room }) => ['GET', channel(room, '/pins')] },
  'take a local name': {
    may: 'insiders',
    websocket: ({ room }) => ['local-display-name', { room, localDisplayName: 'X' }],
  },
  edit: {
    may: 'author',
    http: ({ id }) => ['PATCH', message(id), { body: 'changed' }],
    websocket: ({ room, id }) => ['edit', { room, messageId: messageId(id), content: 'changed' }],
  },
  delete: {
    may: 'author and moderators',
    http: ({ id }) => ['DELETE', message(id)],
    websocket: ({ room, id }) => ['delete', { room, messageId: messageId(id) }],
  },
  'remove someone': { may: 'moderators', http: ({ room }) => ['DELETE', channel(room, '/people/bystander')] },
  'change its access': { may: 'moderators', http: ({ room }) => ['PATCH', channel(room), { access: 'open' }] },
  'give it a title': { may: 'moderators', http: ({ room }) => ['PATCH', channel(room), { title: 'Title' }] },
  'make it optional': { may: 'moderators', http: ({ room }) => ['PATCH', channel(room), { optional: true }] },
  archive: { may: 'moderators', http: ({ room }) => ['PATCH', channel(room), { archived: true }] },
  'delete the room': { may: 'deleters', isEmpty: true, http: ({ room }) => ['DELETE', channel(room)] },
};

/** The message's id, used in the lobby, where everyone is. */
const FROM_ANOTHER_ROOM = {
  'reply from another room': {
    may: 'nobody',
    tomsg: ({ id }) => `send lobby ${id} hello`,
    http: ({ id }) => ['POST', channel('lobby'), { body: 'hello', parent: webId('M', id) }],
    websocket: ({ id }) => ['send', { room: 'lobby', content: 'hello', parent: messageId(id) }],
  },
  'page another room from it': {
    may: 'nobody',
    reads: true,
    tomsg: ({ id }) => `history_before lobby 10 ${id}`,
    http: ({ id }) => ['GET', channel('lobby', `/messages?after=${webId('M', id - 1)}`)],
    websocket: ({ id }) => ['get-events', { room: 'lobby', after: messageId(id - 1) }],
  },
  'find it in another room': {
    may: 'nobody',
    reads: true,
    http: () => ['GET', `/api/search?q=${SECRET}&channel=lobby`],
    websocket: ({ id }) => ['get-message', { room: 'lobby', messageId: messageId(id) }],
  },
  'react from another room': {
    may: 'nobody',
    websocket: ({ id }) => ['react', { room: 'lobby', messageId: messageId(id), emoji: '👍' }],
  },
  'edit from another room': {
    may: 'nobody',
    websocket: ({ id }) => ['edit', { room: 'lobby', messageId: messageId(id), content: 'changed' }],
  },
  // An unknown message is no error here, so this shows only in that nothing changes.
  'delete from another room': {
    may: 'nobody',
    reads: true,
    websocket: ({ id }) => ['delete', { room: 'lobby', messageId: messageId(id) }],
  },
};

export const ROOM_OPERATIONS = { ...IN_THE_ROOM, ...FROM_ANOTHER_ROOM };
