import { hostOf } from '../admission/index.js';
import { type Endpoint, type Guide, ONLY_LOCAL, type Reader } from '../contract/index.js';

export function guide({ site, handle, room }: Reader, endpoints: readonly Endpoint[]): Guide {
  const { hostname } = new URL(site);
  const host = hostOf(site);
  const ways = endpoints.flatMap(({ secure, port = 0, local, fingerprint }) => {
    const note = local ? ONLY_LOCAL : undefined;
    if (fingerprint) {
      return [
        { label: 'From a terminal, over SSH', text: `ssh -T -p ${port} tomsg@${host}`, note },
        { label: 'Its host key', text: fingerprint },
      ];
    }
    return [
      { label: secure ? 'Address with TLS' : 'Address, not encrypted', text: `${hostname}:${port}`, note },
      secure
        ? { label: 'From a terminal, with TLS', text: `openssl s_client -quiet -connect ${hostname}:${port}` }
        : { label: 'From a terminal', text: `nc ${host} ${port}` },
    ];
  });
  const lines = `1 version 4\n2 login ${handle} PASSWORD\n3 send ${room} -1 Hello from tomsg`;
  return {
    title: 'tomsg',
    text: `Give a tomsg client this address, the name ${handle} and your password, or an app password from Settings. Or talk to it by hand.`,
    snippets: [...ways, { label: 'Then type', text: lines }],
  };
}
