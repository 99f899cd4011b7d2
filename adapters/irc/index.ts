import { defineProtocol, setting } from '../contract/index.js';

const { interval, port, text } = setting;

export const irc = defineProtocol({
  settings: {
    ircPort: port.optional().describe('<port> for IRC, such as 6667'),
    ircHost: text.optional().describe('<address> where the plain IRC port listens, if not on --host'),
    ircTlsPort: port.optional().describe('<port> for IRC with TLS, such as 6697'),
  },
  limits: {
    ircSignInTime: interval.prefault('60s').describe('<time> to register on IRC'),
    ircPingInterval: interval.prefault('90s').describe('<time> silence from an IRC client before a ping'),
  },
  faultIn: ({ ircTlsPort, tlsCert }) =>
    ircTlsPort !== undefined && tlsCert === undefined ? '--irc-tls-port needs --tls-cert and --tls-key.' : undefined,
  async start(context, { host, ircHost = host, ircPort, ircTlsPort, ircSignInTime, ircPingInterval }) {
    const ports = [
      ...(ircPort === undefined ? [] : [{ name: 'irc', label: 'IRC', host: ircHost, port: ircPort, secure: false }]),
      ...(ircTlsPort === undefined
        ? []
        : [{ name: 'ircTls', label: 'IRC over TLS', host, port: ircTlsPort, secure: true }]),
    ];
    if (ports.length === 0) return undefined;
    const { IrcAdapter } = await import('./adapter.js');
    return new IrcAdapter(context, ports, { signInMs: ircSignInTime, pingMs: ircPingInterval });
  },
});
