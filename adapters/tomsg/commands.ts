import { type MessageId, Refusal, type SessionCaller } from '../../core/index.js';
import type { AdapterContext } from '../contract/index.js';
import { eventRow, formatList, formatRow, messageRow, type Version } from './format.js';
import type { Arguments } from './requests.js';

/** What a command may ask of its connection. */
export interface Client extends Pick<AdapterContext, 'core' | 'guard' | 'site'> {
  readonly address: string;
  readonly historyRows: number;
  version: Version | undefined;
  /** Refuses unless logged in. */
  caller(): SessionCaller;
  register(account: { name: string; password: string }): Promise<void>;
  logIn(name: string, password: string): Promise<void>;
  logOut(): Promise<void>;
}

/** The answer without its tag: one line, or pages of lines that are sent as fast as the client reads. */
export type Reply = string | AsyncIterable<string[]>;

export interface Command {
  readonly since: Version;
  /** An `open` one needs no login. A `write` may share a batch with its neighbours. A `local` one needs no database. */
  readonly traits?: readonly ('open' | 'write' | 'local')[];
  /** Reads the arguments and returns the action, so that nothing is done for a line with too many. */
  readonly parse: (args: Arguments, version: Version) => (client: Client) => Reply | Promise<Reply>;
}

const VERSIONS: readonly Version[] = [1, 2, 3, 4];

async function ok(done: Promise<unknown>): Promise<string> {
  await done;
  return 'ok';
}

function unsupported(since: Version, why: string): Command {
  return {
    since,
    parse() {
      throw new Refusal('forbidden', why);
    },
  };
}

function history(args: Arguments, version: Version, anchored: boolean): (client: Client) => Promise<Reply> {
  const [room, count] = [args.word('room'), args.number('count')];
  const before = anchored ? args.number('id') : undefined;
  return async (client) => {
    const { core } = client;
    const scroll = await core.history.scroll(client.caller(), room, {
      limit: Math.min(count, client.historyRows),
      before,
    });
    return (async function* rows() {
      let heading = [`history ${scroll.count}`];
      let index = 0;
      for await (const page of scroll.pages) {
        yield [
          ...heading,
          ...page.map((each) => `history_message ${index++} ${formatRow(client, messageRow(each), version)}`),
        ];
        heading = [];
      }
      if (heading.length > 0) yield heading;
    })();
  };
}

const NO_NOTIFICATIONS = unsupported(
  1,
  'This server sends no mobile notifications to tomsg clients; its web client can notify a phone',
);

export const COMMANDS = new Map<string, Command>(
  Object.entries({
    version: {
      since: 1,
      traits: ['open', 'local'],
      parse(args) {
        const wanted = args.word('version');
        return (client) => {
          client.version = VERSIONS.find((version) => String(version) === wanted);
          return client.version ? 'ok' : 'error Version not supported';
        };
      },
    },
    ping: { since: 1, traits: ['open', 'local'], parse: () => () => 'pong' },
    register: {
      since: 1,
      traits: ['open'],
      parse(args) {
        const account = { name: args.word('user'), password: args.text('password') };
        return (client) => ok(client.register(account));
      },
    },
    login: {
      since: 1,
      traits: ['open'],
      parse(args) {
        const [name, password] = [args.word('user'), args.text('password')];
        return (client) => ok(client.logIn(name, password));
      },
    },
    logout: { since: 1, traits: ['open', 'local'], parse: () => (client) => ok(client.logOut()) },
    change_password: {
      since: 2,
      parse(args) {
        const password = args.text('password');
        return (client) =>
          ok(client.guard.hashing(client.address, () => client.core.accounts.setPassword(client.caller(), password)));
      },
    },
    list_rooms: { since: 1, parse: () => (client) => formatList(client.core.rooms.of(client.caller())) },
    list_members: {
      since: 1,
      parse(args) {
        const room = args.word('room');
        return (client) => formatList(client.core.memberships.list(client.caller(), room));
      },
    },
    create_room: {
      since: 1,
      parse: () => async (client) =>
        `name ${(await client.core.rooms.create(client.caller(), { access: 'private' })).handle}`,
    },
    invite: {
      since: 1,
      parse(args) {
        const [room, user] = [args.word('room'), args.word('user')];
        return (client) => ok(client.core.memberships.add(client.caller(), room, user));
      },
    },
    leave_room: {
      since: 3,
      parse(args) {
        const room = args.word('room');
        return async (client) => `name ${(await client.core.memberships.leave(client.caller(), room)).handle}`;
      },
    },
    send: {
      since: 1,
      traits: ['write'],
      parse(args, version) {
        const room = args.word('room');
        const reply = version === 1 ? -1 : args.number('reply', -1);
        const parent = reply === -1 ? undefined : (reply as MessageId);
        const draft = { room, text: args.text('text'), parent, parentMayBeChange: true, marksRead: true };
        return async (client) => `number ${(await client.core.messages.send(client.caller(), draft)).id}`;
      },
    },
    sendat: unsupported(4, 'This server issues no keys for backdating messages'),
    history: { since: 1, parse: (args, version) => history(args, version, false) },
    history_before: { since: 1, parse: (args, version) => history(args, version, true) },
    get_message: {
      since: 2,
      parse(args, version) {
        const id = args.number('id');
        return async (client) => {
          const event = await client.core.history.messageEvent(client.caller(), id);
          return `message ${formatRow(client, eventRow(event), version)}`;
        };
      },
    },
    is_online: {
      since: 1,
      parse(args) {
        const user = args.word('user');
        return ({ core }) => `number ${core.sessions.statusOf(user).sessions}`;
      },
    },
    user_active: {
      since: 1,
      parse(args) {
        const active = args.number('n', -Infinity) > 0;
        return (client) => ok(client.core.sessions.setActive(client.caller(), active));
      },
    },
    firebase_token: NO_NOTIFICATIONS,
    delete_firebase_token: NO_NOTIFICATIONS,
  } satisfies Record<string, Command>),
);
