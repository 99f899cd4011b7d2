import { type Room, takeTurn, type User, type UserId } from '../../../core/index.js';
import { MAX_MONITORED } from '../network/monitors.js';
import { accountOf, channelOf, identOf } from '../network/names.js';
import { listed, SERVER } from '../wire/format.js';
import { isMask, matcher } from '../wire/masks.js';
import { isFit } from '../wire/names.js';
import { numeric, refused } from '../wire/numerics.js';
import { type Commands, type MemberCall, ownRoom, type Reply } from './command.js';

const MOST_USERHOSTS = 5;
const MOST_MATCHES = 500;

export const PEOPLE: Commands = {
  WHO: { needs: 1, help: '#channel|nick|mask: describes people', run: who },
  WHOIS: { help: 'nick: describes someone, with the channels that you share', run: whois },
  WHOWAS: {
    help: 'nick: has no answer here',
    run({ client, params: [nick] }) {
      if (!nick) throw refused(client, 'NONICKNAMEGIVEN');
      return [numeric(client, 'WASNOSUCHNICK', [nick]), numeric(client, 'ENDOFWHOWAS', [nick])];
    },
  },
  AWAY: {
    help: '[text]: marks you as away, so that notifications reach your other devices; alone, as back',
    async run({ network, member, client, params: [text] }) {
      await network.core.sessions.setAway(member.caller, text || undefined);
      return [numeric(client, text ? 'NOWAWAY' : 'UNAWAY')];
    },
  },
  ISON: {
    needs: 1,
    help: 'nick…: says which are online',
    run({ network, client, params }) {
      const nicks = params
        .flatMap((each) => each.split(' '))
        .filter((nick) => network.presence.monitors.prefixIfOnline(nick));
      return [numeric(client, 'ISON', [], nicks.join(' '))];
    },
  },
  USERHOST: {
    needs: 1,
    help: 'nick…: gives their prefixes',
    run({ network: { names, presence }, client, params }) {
      const users = params.slice(0, MOST_USERHOSTS).flatMap((nick) => names.findUser(nick) ?? []);
      const each = (user: User): string =>
        `${names.nickOf(user)}=${presence.awayText(user) ? '-' : '+'}${identOf(user).join('@')}`;
      return [numeric(client, 'USERHOST', [], users.map(each).join(' '))];
    },
  },
  MONITOR: { needs: 1, help: '+|- nick,… or C|L|S: tells you when they come and go', run: monitor },
};

async function who(call: MemberCall): Promise<Reply> {
  const {
    network: { names, channels, presence },
    member,
    client,
    params: [mask = ''],
  } = call;
  const row = (user: User, room?: Room): string => {
    const flags = `${presence.awayText(user) ? 'G' : 'H'}${room ? channels.statusOf(user, room) : ''}`;
    const params = [room ? channelOf(room) : '*', ...identOf(user), SERVER, names.nickOf(user), flags];
    return numeric(client, 'WHOREPLY', params, `0 ${names.realNameOf(user)}`);
  };
  const room = ownRoom(call, mask);
  const people = room ? channels.peopleIn(member.caller, room).people : await matching(call, mask);
  return [...people.map((user) => row(user, room)), numeric(client, 'ENDOFWHO', [mask])];
}

/** The one with that nick, or else those of the asker's rooms whose nick or whole prefix fits the mask. */
async function matching(
  { network: { core, names, channels }, member: { caller } }: MemberCall,
  mask: string,
): Promise<User[]> {
  const named = names.findUser(mask);
  if (named) return [named];
  if (mask.startsWith('#') || !(isMask(mask) || mask === '0')) return [];
  const matches = matcher(mask === '0' ? '*' : mask);
  const found: User[] = [];
  const seen = new Set<UserId>();
  const offer = (user: User): void => {
    if (seen.has(user.id)) return;
    seen.add(user.id);
    if (matches(/[!@]/.test(mask) ? names.prefixOf(user) : names.nickOf(user))) found.push(user);
  };
  offer(core.directory.user(caller.user));
  for (const room of core.rooms.of(caller)) {
    await takeTurn('searches');
    if (found.length >= MOST_MATCHES) break;
    if (core.rooms.isIn(caller, room)) channels.everyoneShown(caller, room).forEach(offer);
  }
  return found.slice(0, MOST_MATCHES);
}

function whois({ network: { core, names, channels, presence }, member, client, params }: MemberCall): Reply {
  const asked = params.at(-1);
  if (!asked) throw refused(client, 'NONICKNAMEGIVEN');
  const user = names.findUser(asked);
  if (!user) return [numeric(client, 'NOSUCHNICK', [asked]), numeric(client, 'ENDOFWHOIS', [asked])];
  const [nick, account, away] = [names.nickOf(user), accountOf(user), presence.awayText(user)];
  const shared = [...member.joined].map((id) => core.directory.room(id)).filter((room) => channels.shows(user, room));
  const { via } = core.sessions.statusOf(user.id);
  return [
    numeric(client, 'WHOISUSER', [nick, ...identOf(user), '*'], names.realNameOf(user)),
    ...listed(
      numeric(client, 'WHOISCHANNELS', [nick]),
      shared.map((room) => channels.statusOf(user, room) + channelOf(room)),
    ),
    numeric(client, 'WHOISSERVER', [nick, SERVER], via.length > 0 ? `via ${via.join(', ')}` : 'not connected'),
    ...(account ? [numeric(client, 'WHOISACCOUNT', [nick, account])] : []),
    ...(user.role === 'admin' ? [numeric(client, 'WHOISOPERATOR', [nick])] : []),
    ...(user.kind === 'bot' ? [numeric(client, 'WHOISBOT', [nick])] : []),
    ...(away ? [numeric(client, 'AWAY', [nick], away)] : []),
    numeric(client, 'ENDOFWHOIS', [asked]),
  ];
}

function monitor({ network, member, client, params: [verb = '', list] }: MemberCall): Reply {
  const { monitors } = network.presence;
  if (/^[+-]$/.test(verb) && !list) throw refused(client, 'NEEDMOREPARAMS', ['MONITOR']);
  const nicks = list?.split(',').filter((nick) => isFit('nick', nick)) ?? [];
  switch (verb.toUpperCase()) {
    case '+': {
      const left = nicks.filter((nick) => !monitors.add(member, nick));
      const full = left.map((nick) => numeric(client, 'MONLISTFULL', [MAX_MONITORED, nick]));
      return [
        ...monitors.statusOf(
          member,
          nicks.filter((nick) => !left.includes(nick)),
        ),
        ...full,
      ];
    }
    case '-':
      monitors.remove(member, nicks);
      return [];
    case 'C':
      monitors.remove(member);
      return [];
    case 'L':
      return [...listed(numeric(client, 'MONLIST'), monitors.of(member), ','), numeric(client, 'ENDOFMONLIST')];
    case 'S':
      return monitors.statusOf(member, monitors.of(member));
    default:
      throw refused(client, 'UNKNOWNERROR', ['MONITOR', verb], 'Expected +, -, C, L or S');
  }
}
