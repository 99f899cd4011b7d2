import { createECDH } from 'node:crypto';
import { OPERATOR, publicIdOf } from '../../core/index.js';
import { png } from '../support/files.js';
import { PASSWORD } from '../support/server.js';
import { upload } from './room-operations.js';

// Every other operation, in the same form. What `prepare` makes belongs to `member`. One that is `answered` has succeeded
// if it gets that status, which comes only once the caller has been let through.

/** The host is a name for nothing, and is never connected to. */
export const PUSH_HOST = 'push.invalid';
const DEVICE = {
  endpoint: `https://${PUSH_HOST}/x`,
  keys: { p256dh: createECDH('prime256v1').generateKeys('base64url'), auth: 'A'.repeat(22) },
};

const uploaded = async ({ server, as }) => ({ file: (await upload(server, as('member'))).id });
const invited = async ({ server, as }) => server.core.invitations.issue(as('member'));
const hooked = ({ server, fresh }) => server.core.hooks.add(OPERATOR, fresh, 'lobby');

export const SERVER_OPERATIONS = {
  'list rooms': {
    may: 'signed in',
    tomsg: () => 'list_rooms',
    http: () => ['GET', '/api/channels'],
    websocket: () => ['get-rooms'],
  },
  'make a private room': {
    may: 'signed in',
    tomsg: () => 'create_room',
    http: ({ fresh }) => ['POST', '/api/channels', { name: fresh, access: 'private' }],
    websocket: ({ fresh }) => ['create-room', { name: fresh, access: 'private' }],
  },
  'make an open room': {
    may: 'members',
    http: ({ fresh }) => ['POST', '/api/channels', { name: fresh, access: 'open' }],
    websocket: ({ fresh }) => ['create-room', { name: fresh, access: 'open' }],
  },
  'talk one to one': { may: 'signed in', http: () => ['POST', '/api/direct', { user: 'bystander' }] },
  'talk in a group': { may: 'signed in', http: () => ['POST', '/api/direct', { users: ['bystander', 'newcomer'] }] },
  upload: { may: 'members', http: () => ['POST', '/api/files?name=x', {}] },
  'read the inbox': { may: 'signed in', http: () => ['GET', '/api/inbox'] },
  block: { may: 'signed in', http: () => ['PUT', '/api/blocks/newcomer'] },
  unblock: { may: 'signed in', http: () => ['DELETE', '/api/blocks/newcomer'] },
  'list blocks': { may: 'signed in', http: () => ['GET', '/api/blocks'] },
  'take a display name': {
    may: 'account holders',
    http: ({ fresh }) => ['PATCH', '/api/profile', { display_name: fresh }],
    websocket: ({ fresh }) => ['display-name', { displayName: fresh }],
  },
  'mark activity': {
    may: 'signed in',
    tomsg: () => 'user_active 1',
    http: () => ['POST', '/api/activity', { active: true }],
  },
  'ask who is online': { may: 'signed in', tomsg: () => 'is_online bystander' },
  'find people': { may: 'signed in', http: () => ['GET', '/api/users?q=by'] },
  'ask how to connect': { may: 'signed in', http: () => ['GET', '/api/connect?origin=http://127.0.0.1'] },
  'ask about the server': { may: 'signed in', http: () => ['GET', '/api/server'] },
  'issue an invitation': { may: 'inviters', http: () => ['POST', '/api/invite', {}] },
  'set up again': { may: 'nobody', http: ({ fresh }) => ['POST', '/api/setup', { name: fresh, password: 'x' }] },
  'set a role': { may: 'admins', http: () => ['PUT', '/api/users/bystander/role', { role: 'guest' }] },
  ban: { may: 'admins', http: () => ['PUT', '/api/users/bystander/ban', {}] },
  'lift a ban': { may: 'admins', http: () => ['DELETE', '/api/users/bystander/ban'] },
  'reset a password': { may: 'admins', http: () => ['PUT', '/api/users/bystander/password', { password: 'x' }] },
  'ask how someone signs in': { may: 'admins', http: () => ['GET', '/api/users/bystander/account'] },
  'list bots': { may: 'admins', http: () => ['GET', '/api/bots'] },
  'make a bot': { may: 'admins', http: ({ fresh }) => ['POST', '/api/bots', { name: fresh }] },
  'list webhooks': { may: 'admins', http: () => ['GET', '/api/hooks'] },
  'revoke a bot': { may: 'admins', http: () => ['DELETE', '/api/bots/robot'] },
  'revoke a webhook': { may: 'admins', prepare: hooked, http: ({ fresh }) => ['DELETE', `/api/hooks/${fresh}`] },
  "post with a webhook's token": {
    may: 'anyone',
    prepare: hooked,
    http: ({ token }) => ['POST', `/hooks/${token}`, { text: 'x' }],
  },
  'post with their own token': {
    may: 'webhooks',
    http: ({ ownToken }) => ['POST', `/hooks/${ownToken}`, { text: 'x' }],
  },
  'erase someone': {
    may: 'admins',
    prepare: ({ server, fresh }) => server.addUser(fresh),
    http: ({ fresh }) => ['DELETE', `/api/users/${fresh}`],
  },

  'follow the stream': { may: 'signed in', answered: 410, http: () => ['GET', `/api/events?resume_point=${2 ** 40}`] },
  'give an upload a preview': {
    may: 'author',
    prepare: uploaded,
    http: ({ file }) => ['PUT', `/api/files/${file}/preview`, png(1, 1)],
  },
  'withdraw an upload': { may: 'author', prepare: uploaded, http: ({ file }) => ['DELETE', `/api/files/${file}`] },
  'list their uploads': { may: 'signed in', http: () => ['GET', '/api/files'] },
  'withdraw an upload by its key': { may: 'signed in', http: () => ['DELETE', '/api/files?key=k'] },
  'take a picture': { may: 'members', http: () => ['PUT', '/api/profile/picture', png(1, 1)] },
  'drop their picture': { may: 'signed in', http: () => ['DELETE', '/api/profile/picture'] },

  'get the push key': { may: 'signed in', http: () => ['GET', '/api/push'] },
  subscribe: { may: 'people', http: () => ['POST', '/api/push/subscriptions', DEVICE] },
  unsubscribe: { may: 'signed in', http: () => ['DELETE', '/api/push/subscriptions', DEVICE] },
  'test a push': { may: 'signed in', answered: 404, http: () => ['POST', '/api/push/test', { endpoint: 'none' }] },
  'pause notifications': { may: 'signed in', http: () => ['PUT', '/api/pause', { seconds: 1 }] },

  'list invitations': { may: 'signed in', http: () => ['GET', '/api/invites'] },
  'revoke an invitation': {
    may: 'author and admins',
    prepare: invited,
    http: ({ invitation }) => ['DELETE', `/api/invite/${publicIdOf(invitation)}`],
  },
  'look at an invitation': { may: 'anyone', prepare: invited, http: ({ code }) => ['GET', `/api/invite/I${code}`] },
  'accept an invitation': {
    may: 'anyone',
    prepare: invited,
    http: ({ code, fresh }) => ['POST', `/api/invite/I${code}`, { name: fresh, password: 'x' }],
  },

  'ask how to sign in': { may: 'anyone', http: () => ['GET', '/api/auth'] },
  'read the OpenAPI document': { may: 'anyone', http: () => ['GET', '/api/openapi.json'] },
  'ask for /ws without upgrading': { may: 'nobody', http: () => ['GET', '/ws'] },
  'check its health': { may: 'anyone', http: () => ['GET', '/healthz'] },
  'read metrics from this machine': { may: 'anyone', http: () => ['GET', '/metrics'] },
  'sign in': { may: 'anyone', http: () => ['POST', '/api/auth/login', { name: 'newcomer', password: PASSWORD }] },
  'start single sign-on': { may: 'anyone', answered: 303, http: () => ['GET', '/auth/oidc'] },
  'finish one that they did not start': {
    may: 'nobody',
    answered: 303,
    http: () => ['GET', `/auth/oidc/callback?code=x&state=${'f'.repeat(32)}`],
  },
  'choose a name unasked': { may: 'nobody', answered: 303, http: () => ['POST', '/auth/oidc/name', {}] },
  "open the operator's link": { may: 'anyone', http: () => ['GET', '/auth/link/x'] },
  'use it': {
    may: 'anyone',
    answered: 303,
    prepare: async ({ server }) => ({ ticket: await server.core.tickets.issue('newcomer') }),
    http: ({ ticket }) => ['POST', `/auth/link/${ticket}`],
  },
  'use their own token as such a link': {
    may: 'nobody',
    answered: 303,
    http: ({ ownToken }) => ['POST', `/auth/link/${ownToken}`],
  },

  'see their ways in': { may: 'signed in', http: () => ['GET', '/api/account'] },
  unlink: { may: 'people', http: () => ['DELETE', '/api/account/link'] },
  'list app passwords': { may: 'signed in', http: () => ['GET', '/api/app-passwords'] },
  'make an app password': { may: 'people', http: () => ['POST', '/api/app-passwords', { name: 'x' }] },
  'revoke an app password': {
    may: 'author',
    prepare: ({ server, as }) => server.core.appPasswords.add(as('member'), 'x'),
    http: ({ credential }) => ['DELETE', `/api/app-passwords/${publicIdOf(credential)}`],
  },
  'list sign-ins': { may: 'people', http: () => ['GET', '/api/sign-ins'] },
  'end a sign-in': {
    may: 'author',
    prepare: ({ server, as }) => server.core.credentials.issue(as('member')),
    http: ({ credential }) => ['DELETE', `/api/sign-ins/${publicIdOf(credential)}`],
  },
  'sign out': { may: 'people', endsToken: true, http: () => ['POST', '/api/auth/logout', {}] },
  'change their password': {
    may: 'people',
    endsToken: true,
    tomsg: () => `change_password ${PASSWORD}`,
    http: () => ['POST', '/api/password', { password: PASSWORD, to: PASSWORD }],
  },
};
