import { ACCOUNT_COMMANDS } from './account-commands.js';
import { AUTH_COMMANDS } from './auth-commands.js';
import type { AuthClient, Client, Command, RoamClient } from './command.js';
import { ProtocolError } from './errors.js';
import { bytesAroundData } from './frames.js';
import { type CommandPacket } from './packets.js';
import type { Roamer } from './roamer.js';
import { ROOM_COMMANDS } from './room-commands.js';

const ROAM_COMMANDS = new Map<string, Command<RoamClient>>(Object.entries({ ...ACCOUNT_COMMANDS, ...ROOM_COMMANDS }));

export function isWrite({ name }: CommandPacket): boolean {
  return ROAM_COMMANDS.get(name)?.trait === 'write';
}

/** Whether its answer grows with the history, the rooms or the people. All who enter a room share one list of those present. */
export function isLarge({ name }: CommandPacket): boolean {
  return name.startsWith('get-');
}

/** Runs the command that a packet names, if it is one of the client's phase. Resolves with the reply's data. */
export function execute(
  client: AuthClient & { readonly roamer: Roamer | undefined },
  packet: CommandPacket,
): object | Promise<object> {
  const { name } = packet;
  const { roamer, core, guard, site, address } = client;
  const [auth, roam] = [AUTH_COMMANDS.get(name), ROAM_COMMANDS.get(name)];
  if (roamer && roam) return runOnLatest(roam, { core, guard, site, address, roamer, caller: roamer.caller }, packet);
  if (!roamer && auth) return runOnLatest(auth, client, packet);
  if (!auth && !roam) throw new ProtocolError('unknown-command', 'There is no such command');
  throw new ProtocolError('wrong-phase', roamer ? 'You have already authenticated' : 'Authenticate first');
}

function runOnLatest<C extends Client>(
  command: Command<C>,
  client: C,
  packet: CommandPacket,
): object | Promise<object> {
  if (command.trait) return command.run(client, packet.data, 0);
  return client.core.sync().then(() => command.run(client, packet.data, bytesAroundData(packet)));
}
