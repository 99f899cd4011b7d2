import { defineProtocol, setting } from '../contract/index.js';

const { count, interval, port, text } = setting;

export const tomsg = defineProtocol({
  settings: {
    tomsgPort: port.prefault('29536').describe('<port> for tomsg; 0 picks a free one'),
    tomsgHost: text.optional().describe('<address> where the plain tomsg port listens, if not on --host'),
    tomsgTlsPort: port.optional().describe('<port> a second tomsg port, with TLS'),
    tomsgSshPort: port.optional().describe('<port> tomsg over SSH'),
  },
  limits: {
    maxHistoryRows: count.prefault('10000').describe('<count> rows in a tomsg history'),
    tomsgSignInTime: interval.prefault('10m').describe('<time> to log in on tomsg'),
    tomsgPingInterval: interval.prefault('60s').describe('<time> silence on tomsg before a ping'),
    sshHandshakeTime: interval.prefault('2m').describe('<time> for an SSH connection to open a channel'),
  },
  faultIn: ({ tomsgTlsPort, tlsCert }) =>
    tomsgTlsPort !== undefined && tlsCert === undefined
      ? '--tomsg-tls-port needs --tls-cert and --tls-key.'
      : undefined,
  async start(context, { host, tomsgHost = host, tomsgPort, tomsgTlsPort, tomsgSshPort, ...limits }) {
    const { TomsgAdapter } = await import('./adapter.js');
    const plain = { name: 'tomsg', label: 'tomsg', host: tomsgHost, port: tomsgPort, secure: false };
    const secure = { name: 'tomsgTls', label: 'tomsg over TLS', host, secure: true };
    const adapter = new TomsgAdapter(
      context,
      tomsgTlsPort === undefined ? [plain] : [plain, { ...secure, port: tomsgTlsPort }],
      {
        historyRows: limits.maxHistoryRows,
        signInMs: limits.tomsgSignInTime,
        pingMs: limits.tomsgPingInterval,
      },
    );
    if (tomsgSshPort !== undefined) await adapter.addSsh({ host, port: tomsgSshPort }, limits.sshHandshakeTime);
    return adapter;
  },
});
