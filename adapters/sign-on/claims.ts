export type Claims = Readonly<Record<string, unknown>>;

export interface Requirement {
  /** A claim's name, or a path such as `realm_access.roles`. */
  readonly claim: string;
  readonly value: string;
}

const MAX_NAME_LENGTH = 200;

/** The claim is the value, or a list that has it. */
export function meets(claims: Claims, { claim, value }: Requirement): boolean {
  // At many providers people may type any address.
  if (claim === 'email' && String(claims.email_verified) !== 'true') return false;
  const found = Object.hasOwn(claims, claim) ? claims[claim] : claim.split('.').reduce(fieldOf, claims);
  return [found].flat().some((each) => ['string', 'number', 'boolean'].includes(typeof each) && String(each) === value);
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
