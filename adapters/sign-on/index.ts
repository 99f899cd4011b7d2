import { z } from 'zod';
import { isLocalHost } from '../admission/index.js';
import { defineProtocol, setting } from '../contract/index.js';

const { oneOf, text } = setting;

function isSafe(url: string): boolean {
  if (!URL.canParse(url)) return false;
  const { protocol, hostname, username, password } = new URL(url);
  return (protocol === 'https:' || (protocol === 'http:' && isLocalHost(hostname))) && username + password === '';
}

const issuer = text
  .refine(isSafe, 'expected an https URL, such as https://id.example.org/realms/staff')
  // Given this address, the library would not check whom the document names.
  .transform((url) => url.replace(/\/\.well-known\/openid-configuration$/, ''));

/** By RFC 6749. Unlike other lists, they keep their case. */
const scopeList = text
  .transform((all) => all.split(/[\s,]+/).filter(Boolean))
  .refine(
    (all) => all.length > 0 && all.every((each) => /^[!#-[\]-~]+$/.test(each)),
    'expected scopes, such as openid,profile,groups',
  );

const requirement = text
  .pipe(z.string().regex(/^[^=]+=./, 'expected CLAIM=VALUE, such as groups=chat'))
  .transform((both) => ({
    claim: both.slice(0, both.indexOf('=')).trim(),
    value: both.slice(both.indexOf('=') + 1).trim(),
  }));

export const signOn = defineProtocol({
  settings: {
    oidcIssuer: issuer.optional().describe('<url> let people sign in through this OpenID Connect provider'),
    oidcClientId: text.optional().describe('<id> what the provider calls this server'),
    oidcClientSecret: text.optional().describe('<secret> the secret that goes with it'),
    oidcRequire: requirement.optional().describe('<claim=value> admit only those of whom the provider says this'),
    oidcScopes: scopeList.optional().describe('<scopes> ask the provider for these, and for openid'),
    oidcProxy: setting.proxyUrl.optional().describe('<url> reach the provider through this HTTP proxy'),
    passwords: oneOf(['on', 'off']).prefault('on').describe('<on|off> off leaves single sign-on and app passwords'),
  },
  limits: {},
  faultIn({ oidcIssuer, oidcClientId, oidcClientSecret, oidcRequire, oidcScopes, oidcProxy, passwords }) {
    if (oidcIssuer !== undefined)
      return oidcClientId === undefined ? '--oidc-issuer needs --oidc-client-id.' : undefined;
    if (passwords === 'off') return '--passwords off needs --oidc-issuer, or nobody could sign in.';
    return (oidcClientId ?? oidcClientSecret ?? oidcRequire ?? oidcScopes ?? oidcProxy)
      ? 'The other --oidc flags need --oidc-issuer.'
      : undefined;
  },
  async start(context, settings) {
    const { oidcIssuer: issuer, oidcClientId: id = '', oidcClientSecret: secret, passwords } = settings;
    const { oidcRequire: required, oidcScopes: scopes, oidcProxy: proxy } = settings;
    const { SignOnAdapter } = await import('./adapter.js');
    const provider =
      issuer === undefined
        ? undefined
        : new (await import('./provider.js')).Provider({ issuer, id, secret, required, scopes, proxy }, context.log);
    // Off at once, before any port opens; on only once all are open.
    if (passwords === 'off') await context.core.singleSignOn.setPolicy(provider?.issuer, false);
    return new SignOnAdapter(context, provider, passwords === 'on');
  },
});
