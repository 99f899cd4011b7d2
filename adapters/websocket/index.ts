import { defineProtocol, setting } from '../contract/index.js';

export const websocket = defineProtocol({
  settings: {},
  limits: {
    websocketSignInTime: setting.interval.prefault('60s').describe('<time> to authenticate on WebSocket'),
    websocketPingInterval: setting.interval.prefault('20s').describe('<time> between WebSocket pings'),
  },
  async start(context, { websocketSignInTime: signInMs, websocketPingInterval: pingMs }) {
    const { WebSocketAdapter } = await import('./adapter.js');
    return new WebSocketAdapter(context, { signInMs, pingMs });
  },
});
