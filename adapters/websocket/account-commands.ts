import { z } from 'zod';
import { ACCESS_LEVELS, Refusal } from '../../core/index.js';
import { optional } from '../delivery/index.js';
import { command, loginCommand, type RoamClient } from './command.js';
import { formatId } from './ids.js';
import { listThatFits } from './pages.js';
import { renderAccount, renderRoom, renderUser } from './render.js';

const text = z.string();
const flag = optional(z.boolean());

/** The commands of the roam phase that need no entered room. */
export const ACCOUNT_COMMANDS = {
  ping: command({}, () => ({}), 'local'),

  register: command({ name: text, password: text }, async ({ core, guard, address }: RoamClient, account) => {
    guard.countNewAccount(address);
    return { user: renderUser(await guard.hashing(address, () => core.accounts.register(account))) };
  }),

  login: loginCommand(async ({ core, caller }: RoamClient, account) => {
    const user = await core.credentials.bind(caller, account);
    return { id: formatId('u', user.id), account: renderAccount(user) };
  }),

  logout: command({}, async ({ core, caller }: RoamClient) => {
    await core.credentials.signOut(caller);
    return {};
  }),

  'display-name': command({ displayName: text }, async ({ core, caller }: RoamClient, { displayName }) => ({
    user: renderUser(await core.accounts.setDisplayName(caller, displayName)),
  })),

  'ping-name': command({ pingName: text }, ({ core, caller }: RoamClient, { pingName }) => {
    const user = core.directory.user(caller.user);
    if (pingName !== user.handle) throw new Refusal('bad-name', 'Your ping name is your handle, which does not change');
    return { user: renderUser(user) };
  }),

  'get-rooms': command(
    { after: optional(text), joinable: flag },
    ({ core, caller }: RoamClient, { after, joinable }, around) => {
      const all = joinable ? core.rooms.joinable(caller) : core.rooms.of(caller);
      const last = after === undefined ? undefined : core.directory.findRoom(after);
      const from = after === undefined ? 0 : (all.find((room) => room === last) ?? core.rooms.get(caller, after)).id;
      const rooms = all.filter(({ id }) => id > from);
      return listThatFits(core, 'rooms', rooms.map(renderRoom), around);
    },
  ),

  'create-room': command(
    { name: text, access: optional(z.enum(ACCESS_LEVELS)), optional: flag },
    async ({ core, caller }: RoamClient, room) => renderRoom(await core.rooms.create(caller, room)),
  ),
};
