import { type Caller, isRefusal, Refusal, type SessionCaller } from '../../../core/index.js';
import { PROTOCOL } from '../network/member.js';
import { CAN, can, CAPABILITIES, offered } from '../wire/capabilities.js';
import { line, SERVER } from '../wire/format.js';
import { isFit } from '../wire/names.js';
import { numeric, refused } from '../wire/numerics.js';
import { type Applicant, type Call, type Client, type Commands, type Reply, unless } from './command.js';
import { checkPass } from './credentials.js';
import { answeredByEvent } from './labels.js';
import { welcome } from './welcome.js';

const VALUES_SINCE = 302;

export const REGISTRATION: Commands = {
  CAP: { needs: 1, traits: ['open', 'local'], help: 'LS|LIST|REQ|END: negotiates capabilities', run: negotiate },
  PASS: {
    needs: 1,
    traits: ['open', 'local'],
    help: '[name:]password: signs in, before registering',
    run({ client, params }) {
      // Some clients send a password with spaces as several parameters.
      applicantOf(client).pass = params.join(' ');
      return [];
    },
  },
  USER: {
    needs: 4,
    traits: ['open'],
    help: 'user 0 * name: registers',
    run({ client, params }) {
      const applicant = applicantOf(client);
      if (params[3] === '') throw refused(client, 'NEEDMOREPARAMS', ['USER']);
      applicant.realName = params[3];
      return register(client);
    },
  },
  NICK: { traits: ['open'], help: 'nick: changes the nick of a guest', run: takeNick },
  QUIT: {
    traits: ['open', 'local'],
    help: '[reason]: hangs up. You stay in your rooms',
    run: quit,
  },
};

async function quit({ client, network: { core, presence }, params: [reason = ''] }: Call): Promise<Reply> {
  const caller = client.member?.caller;
  if (caller) presence.farewells.set(caller.session, `Quit: ${reason}`);
  // Before the connection closes, so that by then a guest's nick is free on every gateway.
  if (caller && core.nicknames.of(caller.user) !== undefined) await core.sessions.close(caller.session);
  return () => {
    void client.close(`Quit: ${reason}`);
    return [];
  };
}

function applicantOf(client: Client): Applicant {
  if (!client.applicant) throw refused(client, 'ALREADYREGISTERED');
  return client.applicant;
}

function negotiate({ client, network, params: [verb = '', list = ''] }: Call): Reply | Promise<Reply> {
  const { applicant } = client;
  const answer = (kind: string, names: readonly string[]): string[] => [
    line(SERVER, 'CAP', [client.nick, kind], names.join(' ')),
  ];
  const asked = verb.toUpperCase();
  if (applicant && ['LS', 'REQ', 'END'].includes(asked)) applicant.isNegotiating = asked !== 'END';
  switch (asked) {
    case 'LS':
      if (Number(list) >= VALUES_SINCE) client.capabilities |= CAN['cap-notify'];
      return answer('LS', offered(Number(list) >= VALUES_SINCE, network.core.limits.messageBytes));
    case 'LIST':
      return answer(
        'LIST',
        CAPABILITIES.filter((name) => can(client.capabilities, name)),
      );
    case 'REQ': {
      const wanted = list.split(' ').filter(Boolean);
      let able = client.capabilities;
      for (const each of wanted) {
        const name = CAPABILITIES.find((known) => known === each.replace(/^-/, ''));
        if (!name || each === '-cap-notify') return answer('NAK', wanted);
        able = each === name ? able | CAN[name] : able & ~CAN[name];
      }
      client.capabilities = able;
      return answer('ACK', wanted);
    }
    case 'END':
      return register(client);
    default:
      throw refused(client, 'INVALIDCAPCMD', [verb]);
  }
}

async function takeNick(call: Call): Promise<Reply> {
  const {
    client,
    network: { core, names },
    params: [nick = ''],
  } = call;
  const { applicant, member } = client;
  if (nick === '') throw refused(client, 'NONICKNAMEGIVEN');
  if (!isFit('nick', nick)) throw refused(client, 'ERRONEUSNICKNAME', [nick]);
  if (applicant) {
    applicant.nick = nick;
    return register(client);
  }
  if (!member || nick === client.nick) return [];
  if (core.directory.user(member.caller.user).kind !== 'anonymous')
    throw refused(client, 'NONICKCHANGE', [], 'Your nick is your handle');
  if (names.findAccount(nick)) throw refused(client, 'NICKNAMEINUSE', [nick]);
  await untilFreed(client, nick);
  const take = (): Promise<void> => core.nicknames.take(member.caller, nick).catch(unlessUnfit(client, nick));
  return answeredByEvent({ ...call, member }, 'NICK', take, { otherwise: () => [] });
}

/** The nick's holder may have just hung up, and their session not have ended yet. */
async function untilFreed({ network: { core } }: Client, nick: string): Promise<void> {
  if (core.nicknames.holder(nick)) await core.sessions.closed();
}

function unlessUnfit(client: Client, nick: string): (error: unknown) => never {
  return unless({
    'name-taken': () => numeric(client, 'NICKNAMEINUSE', [nick]),
    'bad-name': (why) => numeric(client, 'ERRONEUSNICKNAME', [nick], why),
  });
}

/** Once the client has said all that it must. A nick is judged only now, since an account needs none. */
async function register(client: Client): Promise<Reply> {
  const { applicant } = client;
  if (!applicant?.nick || !applicant.realName || applicant.isNegotiating) return [];
  const { nick, pass, sasl, failure } = applicant;
  const aborted = sasl === undefined ? [] : [numeric(client, 'SASLABORTED')];
  applicant.sasl = undefined;
  try {
    await client.network.core.sync();
    const account = applicant.account ?? (pass === undefined ? undefined : await checkPass(client, nick, pass));
    if (!account && failure) throw new Refusal('wrong-password', failure);
    const caller = account ? await open(client, account) : await admitGuest(client, applicant, nick);
    await welcome(client, caller, aborted);
    return [];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return () => {
      void client.close(error.message);
      const isTheirs = isRefusal(error, 'wrong-password', 'forbidden', 'signed-out', 'banned');
      return isTheirs
        ? [numeric(client, error.code === 'banned' ? 'YOUREBANNEDCREEP' : 'PASSWDMISMATCH', [], error.message)]
        : [];
    };
  }
}

function open({ network }: Client, caller: Caller): Promise<SessionCaller> {
  return network.core.sessions.open(caller, PROTOCOL, 'all');
}

async function admitGuest(client: Client, applicant: Applicant, nick: string): Promise<SessionCaller> {
  const { core, names, context } = client.network;
  const takeAnother = (error: unknown): never => {
    applicant.nick = undefined;
    return unlessUnfit(client, nick)(error);
  };
  if (core.directory.server.guests === 'off')
    throw new Refusal('forbidden', 'This server takes no guests; sign in by SASL, or with the password name:password');
  await untilFreed(client, nick)
    .then(() => {
      if (names.findAccount(nick)) throw new Refusal('name-taken', 'That name is taken');
      core.nicknames.check(nick);
    })
    .catch(takeAnother);
  context.guard.countNewAccount(client.address);
  const caller = await open(client, await core.accounts.addAnonymous());
  await core.nicknames
    .take(caller, nick, applicant.realName)
    .catch((error: unknown) => core.sessions.close(caller.session).then(() => takeAnother(error)));
  return caller;
}
