export type Claims = Readonly<Record<string, unknown>>;

export interface Requirement {
  /** A claim's name, or a path such as `realm_access.roles`. */
  readonly claim: string;
  readonly value: string;
}

const MAX_NAME_LENGTH = 200;

/** An address, and Google's domain of the account. */
const CASELESS_CLAIMS = ['email', 'hd'];

/** The claim is the value, a list that has it, or an object that has it as a key, as Zitadel gives roles. */
export function meets(claims: Claims, { claim, value }: Requirement): boolean {
  // At many providers people may type any address.
  if (claim === 'email' && String(claims.email_verified) !== 'true') return false;
  const fold = CASELESS_CLAIMS.includes(claim) ? lowerAscii : String;
  const found = valueOf(claims, claim);
  const values: unknown[] = [found].flat();
  if (typeof found === 'object' && !Array.isArray(found)) return isGranted(fieldOf(found, value));
  return values.some(
    (each) => ['string', 'number', 'boolean'].includes(typeof each) && fold(String(each)) === fold(value),
  );
}

export function valueOf(claims: Claims, claim: string): unknown {
  return Object.hasOwn(claims, claim) ? claims[claim] : claim.split('.').reduce(fieldOf, claims);
}

/** For someone in over 200 groups, Entra only says where the list could be fetched. */
export function isLeftOut(claims: Claims, claim: string): boolean {
  const isElsewhere =
    fieldOf(claims._claim_names, claim) !== undefined || (claim === 'groups' && 'hasgroups' in claims);
  return isElsewhere && valueOf(claims, claim) === undefined;
}

/** Unicode's rules would make another address equal: the Kelvin sign lowers to `k`. */
function lowerAscii(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

function isGranted(entry: unknown): boolean {
  return Boolean(entry) && entry !== 'false';
}

function fieldOf(object: unknown, field: string): unknown {
  return typeof object === 'object' && object !== null && Object.hasOwn(object, field)
    ? (object as Claims)[field]
    : undefined;
}

/** What a newcomer would like to be called. An e-mail address is not for everyone here to see. */
export function namesIn(claims: Claims): { name: string; displayName?: string } {
  const [username, nickname, email, name] = ['preferred_username', 'nickname', 'email', 'name'].map((claim) => {
    const value = claims[claim];
    return (typeof value === 'string' && value.slice(0, MAX_NAME_LENGTH).replace(/@.*/s, '').trim()) || undefined;
  });
  return { name: username ?? nickname ?? email ?? name ?? '', displayName: name };
}
