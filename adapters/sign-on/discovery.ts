import * as oidc from 'openid-client';
import { ClientSecret } from './client-secret.js';
import { fetchThrough } from './proxy.js';

const PATIENCE_SECONDS = 10;

export interface ClientSettings {
  readonly issuer: string;
  readonly id: string;
  readonly secret?: string;
  readonly proxy?: string;
}

/** The provider calls itself something other than `--oidc-issuer`. */
export class IssuerMismatch extends Error {
  constructor(
    readonly configured: string,
    readonly discovered: string,
  ) {
    super('The provider names another issuer');
  }
}

/** The same with or without a final slash, so that mending one loses nobody their account. */
export function canonicalIssuer(issuer: string): string {
  return new URL(issuer).href.replace(/\/+$/, '');
}

/** Reads the provider's configuration. Tokens are checked against the issuer as that spells it. */
export async function discover(settings: ClientSettings): Promise<oidc.Configuration> {
  const { issuer } = settings;
  try {
    return await discoverAt(issuer.replace(/\/+$/, '/'), settings);
  } catch (error) {
    const named = issuerNamedIn(error);
    if (named === undefined) throw error;
    if (canonicalIssuer(named) !== canonicalIssuer(issuer)) throw new IssuerMismatch(issuer, named);
    return discoverAt(named, settings);
  }
}

async function discoverAt(issuer: string, { id, secret, proxy }: ClientSettings): Promise<oidc.Configuration> {
  const send: oidc.CustomFetch = proxy === undefined ? (url, options) => fetch(url, options) : fetchThrough(proxy);
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- The setting takes plain HTTP only on loopback.
  const plain = new URL(issuer).protocol === 'http:' ? [oidc.allowInsecureRequests] : [];
  const configuration = await oidc.discovery(new URL(issuer), id, undefined, oidc.None(), {
    timeout: PATIENCE_SECONDS,
    execute: [oidc.enableNonRepudiationChecks, ...plain],
    [oidc.customFetch]: send,
  });
  if (secret === undefined) return configuration;

  const clientSecret = new ClientSecret(id, secret);
  const { token_endpoint: endpoint, token_endpoint_auth_methods_supported: methods } = configuration.serverMetadata();
  configuration[oidc.customFetch] = (url, options) =>
    options.method === 'POST' && endpoint !== undefined && url === new URL(endpoint).href
      ? clientSecret.send(send, url, options, methods)
      : send(url, options);
  return configuration;
}

function issuerNamedIn(error: unknown): string | undefined {
  if (!(error instanceof oidc.ClientError)) return undefined;
  const { attribute, body } = (error.cause ?? {}) as { attribute?: string; body?: { issuer?: string } };
  return attribute === 'issuer' ? body?.issuer : undefined;
}
