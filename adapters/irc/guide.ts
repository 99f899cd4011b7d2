import { hostOf } from '../admission/index.js';
import { type Endpoint, type Guide, ONLY_LOCAL, type Reader } from '../contract/index.js';

export function guide({ site, handle }: Reader, endpoints: readonly Endpoint[]): Guide {
  const host = hostOf(site);
  const { secure = false, port = 0, local } = endpoints.find((each) => each.secure) ?? endpoints[0] ?? {};
  const weechat = [
    `/server add trivium ${host}/${port} ${secure ? '-tls' : '-notls'} -sasl_username=${handle} -sasl_password=PASSWORD -autoconnect`,
    '/connect trivium',
  ];
  const irssi = [
    `/network add -sasl_mechanism PLAIN -sasl_username ${handle} -sasl_password PASSWORD trivium`,
    `/server add -auto -network trivium ${secure ? '-tls' : '-notls'} ${host} ${port}`,
    '/connect trivium',
  ];
  return {
    title: 'IRC',
    text: `Sign in by SASL as ${handle}, with your password or an app password from Settings. Or give ${handle}:PASSWORD as the server's password.`,
    snippets: [
      {
        label: secure ? 'IRC address with TLS' : 'IRC address, not encrypted',
        text: `${host}:${port}`,
        note: local ? ONLY_LOCAL : undefined,
      },
      {
        label: 'WeeChat',
        text: weechat.join('\n'),
        note: secure ? 'Before WeeChat 4, write -ssl for -tls.' : undefined,
      },
      { label: 'irssi', text: irssi.join('\n') },
    ],
  };
}
