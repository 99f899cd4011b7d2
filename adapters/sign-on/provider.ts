import * as oidc from 'openid-client';
import type { Logger } from 'pino';
import type { Identity } from '../../core/index.js';
import { claimsOfAccessToken, isJwt } from './access-token.js';
import { type Claims, isLeftOut, meets, namesIn, type Requirement, valueOf } from './claims.js';
import { canonicalIssuer, type ClientSettings, discover } from './discovery.js';
import { causeOf, turnawayFor, unreachable } from './failures.js';
import { AccountTurnaway, Turnaway } from './pages.js';

const DISCOVER_EVERY_MS = 3_600_000;
const USUAL_SCOPES = ['openid', 'profile', 'email'];
/** These have an account chooser, and do not list it in their configuration. */
const HAVE_CHOOSER = ['accounts.google.com', 'login.microsoftonline.com'];

export interface ProviderSettings extends ClientSettings {
  readonly required?: Requirement;
  readonly scopes?: readonly string[];
}

/** What binds the provider's answer to the browser that asked. */
export interface Checks {
  readonly state: string;
  readonly nonce: string;
  readonly verifier: string;
  readonly callback: string;
}

export interface RequestOptions {
  /** The provider is to ask who is there, even if it has a session. */
  readonly choosesAccount?: boolean;
  /** The provider has refused the scope that is named as the required claim. */
  readonly omitsClaimScope?: boolean;
}

export interface Vouched {
  readonly identity: Identity;
  readonly name: string;
  readonly displayName?: string;
}

/** An OpenID Connect provider: the code flow, with PKCE. */
export class Provider {
  readonly issuer: string;
  #discovered: { at: number; configuration: Promise<oidc.Configuration> } | undefined;

  /** It does not wait for the provider, which may be down. */
  constructor(
    private readonly settings: ProviderSettings,
    private readonly log: Logger,
  ) {
    this.issuer = canonicalIssuer(settings.issuer);
    if (!settings.required)
      log.warn('Without --oidc-require, anyone who has an account at the provider becomes a member here');
    this.#configuration().catch(() => undefined);
  }

  async addressFor(request: Checks & RequestOptions): Promise<string> {
    const { state, nonce, verifier, callback, choosesAccount, omitsClaimScope } = request;
    const configuration = await this.#configuration();
    const claimScope = omitsClaimScope ? undefined : await this.claimScope();
    const scopes = ['openid', ...(this.settings.scopes ?? USUAL_SCOPES), ...(claimScope ? [claimScope] : [])];
    return oidc.buildAuthorizationUrl(configuration, {
      redirect_uri: callback,
      scope: [...new Set(scopes)].join(' '),
      ...{ state, nonce, code_challenge_method: 'S256' },
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      ...(choosesAccount && { prompt: promptToChoose(configuration.serverMetadata()) }),
    }).href;
  }

  /**
   * Many give `groups` or `roles` only to whoever asks for a scope of that name. It is a guess: Keycloak lists every
   * scope of the realm, and refuses those that the client was not given.
   */
  async claimScope(): Promise<string | undefined> {
    const { required, scopes } = this.settings;
    if (!required || scopes || USUAL_SCOPES.includes(required.claim)) return undefined;
    const { scopes_supported: listed } = (await this.#configuration()).serverMetadata();
    return listed?.includes(required.claim) ? required.claim : undefined;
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
    const { access_token: accessToken } = tokens;
    const told = configuration.serverMetadata().userinfo_endpoint
      ? await this.#unlessFailing(oidc.fetchUserInfo(configuration, accessToken, own.sub), 'userinfo')
      : {};
    const claims: Claims = { ...told, ...own };
    const { required } = this.settings;
    if (required) {
      const granted =
        valueOf(claims, required.claim) === undefined && isJwt(accessToken)
          ? await this.#unlessFailing(claimsOfAccessToken(configuration, accessToken, own), 'access token')
          : undefined;
      if (!meets(claims, required) && !(granted && meets(granted, required)))
        throw this.#refusal({ ...granted, ...claims }, required, { lacksUserInfo: !told });
    }
    return { identity: { issuer: this.issuer, subject: own.sub }, ...namesIn(claims) };
  }

  /** Tells someone who is not allowed from someone of whom the provider has not said enough. */
  #refusal(claims: Claims, required: Requirement, { lacksUserInfo }: { lacksUserInfo: boolean }): Turnaway {
    const { claim } = required;
    const details = { claim, given: Object.keys(claims) };
    if (isLeftOut(claims, claim)) {
      this.log.warn(
        details,
        'The provider left out the claim of --oidc-require as too long; have it send fewer groups',
      );
      return new AccountTurnaway(
        403,
        'You are in too many groups for the provider to list them, so your access could not be checked',
        'Ask whoever runs this server to have the provider send only the groups that it needs.',
      );
    }
    const wouldIfVerified = meets({ ...claims, email_verified: true }, required);
    const missing = wouldIfVerified ? 'email_verified' : claim;
    if (lacksUserInfo && valueOf(claims, missing) === undefined) {
      return new Turnaway(
        502,
        "The provider did not give your account's details (its userinfo failed), so your access could not be checked",
        'Try again in a moment. If it keeps happening, tell whoever runs this server.',
      );
    }
    this.log.info(details, 'Refused a sign-in that does not meet --oidc-require');
    return new AccountTurnaway(
      403,
      `Your account there is not allowed on this server${wouldIfVerified ? ', because its address is not verified' : ''}`,
      'Ask whoever runs it to give you access, or sign in there with another account.',
    );
  }

  #configuration(): Promise<oidc.Configuration> {
    if (!this.#discovered || performance.now() - this.#discovered.at > DISCOVER_EVERY_MS) {
      const configuration = discover(this.settings).catch((error: unknown) => {
        this.#discovered = undefined;
        this.log.warn(causeOf(error), 'Could not read the configuration of --oidc-issuer');
        throw unreachable(error);
      });
      this.#discovered = { at: performance.now(), configuration };
    }
    return this.#discovered.configuration;
  }

  readonly #fail = (error: unknown): never => {
    const turnaway = turnawayFor(error);
    if (!(turnaway instanceof AccountTurnaway))
      this.log.warn(causeOf(error), "Refused the provider's answer to a sign-in");
    throw turnaway;
  };

  /** The other sources of claims may say enough. */
  #unlessFailing(claims: Promise<Claims>, source: string): Promise<Claims | undefined> {
    return claims.catch((error: unknown) => {
      this.log.warn(causeOf(error), `Could not read the provider's ${source}`);
      return undefined;
    });
  }
}

/** Every provider must know `login`, whereas many ignore or refuse `select_account`. */
function promptToChoose({ issuer, prompt_values_supported: listed }: oidc.ServerMetadata): string {
  const hasChooser = Array.isArray(listed)
    ? listed.includes('select_account')
    : HAVE_CHOOSER.includes(new URL(issuer).hostname);
  return hasChooser ? 'select_account' : 'login';
}
