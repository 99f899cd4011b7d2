import * as oidc from 'openid-client';
import type { Logger } from 'pino';
import type { Identity } from '../../core/index.js';
import { type Claims, meets, namesIn, type Requirement } from './claims.js';
import { Turnaway } from './pages.js';

const PATIENCE_SECONDS = 10;
const DISCOVER_EVERY_MS = 3_600_000;

export interface ProviderSettings {
  readonly issuer: string;
  readonly id: string;
  readonly secret?: string;
  readonly required?: Requirement;
}

/** What binds the provider's answer to the browser that asked. */
export interface Checks {
  readonly state: string;
  readonly nonce: string;
  readonly verifier: string;
  readonly callback: string;
}

export interface Vouched {
  readonly identity: Identity;
  readonly name: string;
  readonly displayName?: string;
}

/** An OpenID Connect provider: the code flow, with PKCE. */
export class Provider {
  /** The same with or without a final slash, so that mending one loses nobody their account. */
  readonly issuer: string;
  #discovered: { at: number; configuration: Promise<oidc.Configuration> } | undefined;

  /** It does not wait for the provider, which may be down. */
  constructor(
    private readonly settings: ProviderSettings,
    private readonly log: Logger,
  ) {
    this.issuer = new URL(settings.issuer).href.replace(/\/$/, '');
    if (!settings.required)
      log.warn('Without --oidc-require, anyone who has an account at the provider becomes a member here');
    this.#configuration().catch(() => undefined);
  }

  async addressFor({ state, nonce, verifier, callback }: Checks): Promise<string> {
    const configuration = await this.#configuration();
    const { claim = '' } = this.settings.required ?? {};
    // Many give `groups` or `roles` only to whoever asks for a scope of that name.
    const isScope = configuration.serverMetadata().scopes_supported?.includes(claim) === true;
    return oidc.buildAuthorizationUrl(configuration, {
      redirect_uri: callback,
      scope: [...new Set(['openid', 'profile', 'email', ...(isScope ? [claim] : [])])].join(' '),
      ...{ state, nonce, code_challenge_method: 'S256' },
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
    }).href;
  }

  /** Checks the answer that came to the callback with this query. */
  async verify({ state, nonce, verifier, callback }: Checks, query: string): Promise<Vouched> {
    const configuration = await this.#configuration();
    const expected = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const tokens = await oidc
      .authorizationCodeGrant(configuration, new URL(callback + query), expected)
      .catch(this.#fail);
    const own = tokens.claims();
    if (!own) return this.#fail(new Error('There is no ID token'));
    const told = configuration.serverMetadata().userinfo_endpoint
      ? await oidc.fetchUserInfo(configuration, tokens.access_token, own.sub).catch(this.#withoutUserInfo)
      : {};
    const claims: Claims = { ...told, ...own };
    const { required } = this.settings;
    if (required && !meets(claims, required)) {
      this.log.info(
        { claim: required.claim, given: Object.keys(claims) },
        'Refused a sign-in that does not meet --oidc-require',
      );
      throw new Turnaway(
        403,
        'Your account there is not allowed on this server',
        'Ask whoever runs it to give you access, or sign in there with another account.',
      );
    }
    return { identity: { issuer: this.issuer, subject: own.sub }, ...namesIn(claims) };
  }

  #configuration(): Promise<oidc.Configuration> {
    if (!this.#discovered || performance.now() - this.#discovered.at > DISCOVER_EVERY_MS) {
      const configuration = this.#discover().catch((error: unknown) => {
        this.#discovered = undefined;
        this.log.warn(causeOf(error), 'Could not read the configuration of --oidc-issuer');
        throw unreachable();
      });
      this.#discovered = { at: performance.now(), configuration };
    }
    return this.#discovered.configuration;
  }

  #discover(): Promise<oidc.Configuration> {
    const { issuer, id, secret } = this.settings;
    const authenticate: oidc.ClientAuth = (server, ...rest) => {
      const takesBasic = server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true;
      const method =
        secret === undefined
          ? oidc.None()
          : takesBasic
            ? oidc.ClientSecretBasic(secret)
            : oidc.ClientSecretPost(secret);
      method(server, ...rest);
    };
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- The setting takes plain HTTP only on loopback.
    const plain = new URL(issuer).protocol === 'http:' ? [oidc.allowInsecureRequests] : [];
    const options = { timeout: PATIENCE_SECONDS, execute: [oidc.enableNonRepudiationChecks, ...plain] };
    return oidc.discovery(new URL(issuer), id, undefined, authenticate, options);
  }

  readonly #fail = (error: unknown): never => {
    if (error instanceof oidc.AuthorizationResponseError && error.error === 'access_denied') {
      throw new Turnaway(
        403,
        'The sign-in was cancelled, or the provider refused it',
        'Try again, or ask whoever runs this server.',
      );
    }
    this.log.warn(causeOf(error), "Refused the provider's answer to a sign-in");
    if (
      error instanceof TypeError ||
      (error instanceof oidc.ClientError && /TIMEOUT|NOT_CONFORM/.test(error.code ?? ''))
    )
      throw unreachable();
    throw new Turnaway(
      400,
      "The provider's answer could not be trusted",
      "Sign in again. If it keeps happening, the server's log has the cause.",
    );
  };

  /** The ID token may say enough. */
  readonly #withoutUserInfo = (error: unknown): Claims => {
    this.log.warn(causeOf(error), "Could not read the provider's userinfo");
    return {};
  };
}

function unreachable(): Turnaway {
  return new Turnaway(
    502,
    'The provider cannot be reached',
    'Try again in a moment. Whoever runs this server can also give you a link that signs you in.',
  );
}

/** Only the library's own words and codes: its errors also carry tokens, and whatever the other side said. */
function causeOf(error: unknown): { cause: string; code?: string } {
  const messages: string[] = [];
  for (let each = error; each instanceof Error; each = each.cause)
    if (!(each instanceof SyntaxError)) messages.push(each.message);
  const { error: code } = error as { error?: unknown };
  return { cause: messages.join(': '), code: typeof code === 'string' ? /^[a-z_]{1,40}$/.exec(code)?.[0] : undefined };
}
