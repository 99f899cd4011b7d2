import { type Caller, isRefusal, Refusal } from '../../../core/index.js';
import { accountOf } from '../network/names.js';
import { can } from '../wire/capabilities.js';
import { numeric, refused } from '../wire/numerics.js';
import type { Applicant, Call, Client, Commands, Reply } from './command.js';

const PIECE_LENGTH = 400;
/** Enough for the longest name, twice, and the longest password. */
const MAX_ANSWER_LENGTH = 2400;

export const SASL: Commands = {
  AUTHENTICATE: { needs: 1, traits: ['open'], help: 'PLAIN: signs in by SASL, before registering', run: authenticate },
};

function check(
  { network: { core, names, context }, address }: Client,
  given: string,
  password: string,
): Promise<Caller> {
  const name = names.findAccount(given)?.name ?? given;
  return context.guard.attempt(address, name, () => core.credentials.checkEitherPassword(name, password));
}

/** The password of the nick's account, or else `name:password`. The likelier is tried first, since each failure counts. */
export async function checkPass(client: Client, nick: string, pass: string): Promise<Caller> {
  const colon = pass.indexOf(':');
  const name = colon === -1 ? undefined : pass.slice(0, colon);
  if (name === undefined || !client.network.names.findAccount(name)) return check(client, nick, pass);
  return check(client, name, pass.slice(colon + 1)).catch((error: unknown) => {
    if (!isRefusal(error, 'wrong-password')) throw error;
    return check(client, nick, pass);
  });
}

async function authenticate({ client, params: [piece = ''] }: Call): Promise<Reply> {
  const { applicant, member, network } = client;
  if (applicant?.account ?? (member && accountOf(network.core.directory.user(member.caller.user))))
    throw refused(client, 'SASLALREADY');
  if (!applicant) throw refused(client, 'SASLFAIL', [], 'A guest has to connect again to sign in');
  if (!can(client.capabilities, 'sasl')) throw refused(client, 'SASLFAIL', [], 'Ask for the capability sasl first');
  const { sasl: sofar } = applicant;
  applicant.sasl = undefined;
  if (piece === '*') return [numeric(client, 'SASLABORTED')];
  if (sofar === undefined) {
    if (piece.toUpperCase() !== 'PLAIN') return [numeric(client, 'SASLMECHS', ['PLAIN']), numeric(client, 'SASLFAIL')];
    applicant.sasl = '';
    return ['AUTHENTICATE +'];
  }
  applicant.failure = 'Wrong name or password';
  if (piece.length > PIECE_LENGTH || sofar.length > MAX_ANSWER_LENGTH) return [numeric(client, 'SASLTOOLONG')];
  if (piece.length < PIECE_LENGTH) return signIn(client, applicant, piece === '+' ? sofar : sofar + piece);
  applicant.sasl = sofar + piece;
  return [];
}

async function signIn(client: Client, applicant: Applicant, answer: string): Promise<Reply> {
  const { core, names } = client.network;
  const [actAs, name, password, ...rest] = Buffer.from(answer, 'base64').toString().split('\0');
  if (!name || password === undefined || rest.length > 0 || (actAs !== '' && actAs !== name))
    return [numeric(client, 'SASLFAIL')];
  try {
    applicant.account = await check(client, name, password);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return [numeric(client, 'SASLFAIL', [], (applicant.failure = error.message))];
  }
  const user = core.directory.user(applicant.account.user);
  const account = names.nickOf(user);
  return [
    numeric(client, 'LOGGEDIN', [names.prefixOf(user), account], `You are now logged in as ${account}`),
    numeric(client, 'SASLSUCCESS'),
  ];
}
