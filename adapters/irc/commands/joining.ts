import { hasBlocked, isRefusal, nameKey, type Room, SECOND } from '../../../core/index.js';
import { unlockRoom } from '../../admission/index.js';
import { PROTOCOL } from '../network/member.js';
import { channelOf } from '../network/names.js';
import { tell } from '../network/tell.js';
import { idIn, isFit } from '../wire/names.js';
import { numeric, refused } from '../wire/numerics.js';
import {
  type Commands,
  eachOf,
  joinedRoom,
  MAX_TARGETS,
  type MemberCall,
  own,
  ownRoom,
  type Reply,
  unless,
  userNamed,
  withReason,
} from './command.js';

/** So soon after the welcome, a `JOIN` comes from the client's memory and not from its user. */
const REJOINS_WITHIN = 5 * SECOND;

export const JOINING: Commands = {
  JOIN: {
    needs: 1,
    help: '#channel [key]: joins a room, or makes it',
    run(call) {
      const [channels = '', keys = ''] = call.params;
      if (channels === '0')
        return eachOf(call, [...call.member.joined], (id) => part(call, call.network.core.directory.room(id)));
      const isRemembered = call.network.core.now - call.member.welcomedAt < REJOINS_WITHIN;
      return eachOf(call, channels.split(','), (channel, n) => {
        if (isRemembered) refuseIfGivenUp(call, channel);
        return join(call, channel, keys.split(',')[n] || undefined);
      });
    },
  },
  PART: {
    needs: 1,
    help: '#channel [reason]: hides a room on IRC. You stay in it',
    run: (call) =>
      eachOf(call, call.params[0]?.split(',') ?? [], (channel) =>
        part(call, joinedRoom(call, channel), call.params[1]),
      ),
  },
  LEAVE: { needs: 1, help: '#channel [reason]: leaves a room for good, on every protocol', run: leave },
  INVITE: { needs: 2, help: 'nick #channel: adds someone to a room, at once', run: invite },
  KICK: {
    needs: 2,
    help: '#channel,… nick,… [reason]: removes someone until they are invited again',
    run(call) {
      const [channels = [], nicks = []] = call.params.slice(0, 2).map((list) => list.split(','));
      const [first = ''] = channels;
      if (channels.length === 1) joinedRoom(call, first);
      else if (channels.length !== nicks.length)
        throw refused(call.client, 'NEEDMOREPARAMS', ['KICK'], 'Give one channel, or one for each nick');
      if (nicks.length > MAX_TARGETS) throw refused(call.client, 'TOOMANYTARGETS', [nicks.join(',')]);
      return eachOf(call, nicks, (nick, n) => kick(call, joinedRoom(call, channels[n] ?? first), nick));
    },
  },
};

/** Some clients join every channel that they remember, which would undo leaving a room or deleting it. */
function refuseIfGivenUp({ network: { core, names }, member, client }: MemberCall, channel: string): void {
  const room = names.findRoom(channel);
  if (room && core.directory.membership(room.id, member.caller.user).standing === 'left') {
    const mayReturn = room.passwordHash !== undefined || room.group !== undefined || room.access !== 'private';
    const how = mayReturn ? 'join again in a few seconds' : 'ask someone in it to invite you';
    throw refused(client, 'INVITEONLYCHAN', [channel], `You left this room. To come back, ${how}`);
  }
  if (!room && core.rooms.recentlyDeleted().some((gone) => nameKey(channelOf(gone)) === nameKey(channel)))
    throw refused(
      client,
      'NOSUCHCHANNEL',
      [channel],
      'This room was deleted. To make a new one, join again in a few seconds',
    );
}

async function join(call: MemberCall, channel: string, key: string | undefined): Promise<Reply> {
  const { network, member } = call;
  const { core, channels } = network;
  const { caller } = member;
  const { id } = network.names.findRoom(channel) ?? (await make(call, channel, key));
  await enter(call, id, channel, key);
  if (channels.isHidden(caller.user, id)) await core.preferences.hide(caller, id, PROTOCOL, false);
  const readAt = await channels.readAt(member, id);
  return () => {
    const room = ownRoom(call, channel);
    return room && !member.joined.has(id) ? channels.join(member, room, readAt) : [];
  };
}

async function enter(
  { network, member: { caller }, client }: MemberCall,
  id: Room['id'],
  channel: string,
  password: string | undefined,
): Promise<void> {
  const { core, context } = network;
  // Clients ask for all their channels again at every connection.
  const room = core.directory.room(id);
  if (core.rooms.isIn(caller, room) && core.memberships.shows(core.directory.user(caller.user), room)) return;
  const shutOut = (usual: 'INVITEONLYCHAN' | 'BADCHANNELKEY') => (): string =>
    numeric(client, core.directory.membership(id, caller.user).standing === 'removed' ? 'BANNEDFROMCHAN' : usual, [
      channel,
    ]);
  await unlockRoom(context, client.address, caller, id, password)
    .then((key) => core.memberships.join(caller, id, key))
    .catch(unless({ 'no-room': shutOut('INVITEONLYCHAN'), 'room-password': shutOut('BADCHANNELKEY') }));
}

async function make(
  { network, member: { caller }, client }: MemberCall,
  channel: string,
  password: string | undefined,
): Promise<Room> {
  const { core, context, names } = network;
  const name = channel.slice(1);
  if (!channel.startsWith('#')) throw refused(client, 'NOSUCHCHANNEL', [channel]);
  // Such a name would be mapped, and the client would join a channel that it had not asked for.
  if (!isFit('channel', name) || idIn(name) !== undefined) throw refused(client, 'BADCHANMASK', [channel]);
  const mayOpenUp = core.rooms.mayOpenUp(caller);
  if (password !== undefined && !mayOpenUp)
    throw refused(client, 'BADCHANNELKEY', [channel], 'Only members may give a room a key');
  // One line may name a hundred.
  context.guard.countAnother(caller.user);
  const isPrivate = password !== undefined || !mayOpenUp;
  try {
    const room = await core.rooms.create(caller, isPrivate ? { name, access: 'private' } : { name, optional: true });
    return password === undefined
      ? room
      : await context.guard.hashing(client.address, () => core.rooms.configure(caller, room.id, { password }));
  } catch (error) {
    const unfit = (why: string): string => numeric(client, 'BADCHANMASK', [channel], why);
    // Someone else may have made it just now.
    const made = isRefusal(error, 'name-taken') ? names.findRoom(channel) : undefined;
    return (
      made ??
      unless({
        'bad-name': unfit,
        'name-taken': unfit,
        forbidden: (why) => numeric(client, 'TOOMANYCHANNELS', [channel], why),
      })(error)
    );
  }
}

async function part(call: MemberCall, room: Room, reason?: string): Promise<Reply> {
  const { network, member } = call;
  await withReason(member, reason, network.core.preferences.hide(member.caller, room.id, PROTOCOL, true));
  return () => (member.joined.delete(room.id) ? [own(call, 'PART', [channelOf(room)], reason)] : []);
}

async function leave(call: MemberCall): Promise<Reply> {
  const {
    network,
    member,
    params: [channel = '', reason],
  } = call;
  const room = ownRoom(call, channel) ?? joinedRoom(call, channel);
  await withReason(member, reason, network.core.memberships.leave(member.caller, room.id));
  return [own(call, 'PART', [channelOf(room)], reason)];
}

async function invite(call: MemberCall): Promise<Reply> {
  const {
    network: { core, names, channels, router, speech },
    member,
    client,
    params: [nick = '', channel = ''],
  } = call;
  const [user, room] = [userNamed(call, nick), joinedRoom(call, channel)];
  const params = [names.nickOf(user), channelOf(room)];
  if (channels.isHidden(user.id, room.id) && core.rooms.isIn({ user: user.id }, room)) {
    const deed = { user: member.caller.user, at: core.now };
    if (!hasBlocked(user, deed.user))
      tell(router.ofUsers([user.id]), (able) => speech.deed(able, deed, 'INVITE', params));
    return [numeric(client, 'INVITING', params)];
  }
  await core.memberships.add(member.caller, room.id, user.id).catch(
    unless({
      'already-in': () => numeric(client, 'USERONCHANNEL', params),
      forbidden: (why) => numeric(client, 'CHANOPRIVSNEEDED', [channel], why),
    }),
  );
  return [numeric(client, 'INVITING', params)];
}

async function kick(call: MemberCall, room: Room, nick: string): Promise<Reply> {
  const {
    network: { core, names },
    member,
    client,
    params: [, , reason],
  } = call;
  const user = userNamed(call, nick);
  const [channel, named] = [channelOf(room), names.nickOf(user)];
  if (!core.rooms.isIn({ user: user.id }, room)) throw refused(client, 'USERNOTINCHANNEL', [named, channel]);
  const notAllowed = (why: string): string => numeric(client, 'CHANOPRIVSNEEDED', [channel], why);
  await withReason(member, reason, core.memberships.remove(member.caller, room.id, user.id)).catch(
    unless({ forbidden: notAllowed, 'bad-request': notAllowed }),
  );
  return [own(call, 'KICK', [channel, named], reason || client.nick)];
}
