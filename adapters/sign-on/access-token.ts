import { createRemoteJWKSet, customFetch, jwtVerify } from 'jose';
import * as oidc from 'openid-client';
import type { Claims } from './claims.js';

/** As for the ID token. */
const CLOCK_TOLERANCE_SECONDS = 30;

/**
 * The claims of an access token, which is where Keycloak puts roles. It rejects unless the token is in date, signed with
 * one of the provider's published keys, and issued to this client for the person whom the checked ID token names.
 */
export async function claimsOfAccessToken(
  configuration: oidc.Configuration,
  token: string,
  { iss, sub }: oidc.IDToken,
): Promise<Claims> {
  const keys = createRemoteJWKSet(new URL(configuration.serverMetadata().jwks_uri ?? ''), {
    [customFetch]: (url, { headers, ...options }) =>
      (configuration[oidc.customFetch] ?? fetch)(url, {
        ...options,
        headers: Object.fromEntries(headers),
        body: undefined,
      }),
  });
  const { payload } = await jwtVerify(token, keys, {
    issuer: iss,
    subject: sub,
    requiredClaims: ['exp'],
    clockTolerance: CLOCK_TOLERANCE_SECONDS,
  });
  // Its audience is the API that it opens, so the client is named by `azp`, or by RFC 9068's `client_id`.
  const clients = [payload.azp ?? payload.client_id ?? payload.aud].flat();
  if (!clients.includes(configuration.clientMetadata().client_id)) throw new Error('It was issued to another client');
  return payload;
}

/** Most providers' access tokens are opaque, and have no claims to read. */
export function isJwt(token: string): boolean {
  return /^eyJ[\w-]+\.[\w-]+\.[\w-]*$/.test(token);
}
