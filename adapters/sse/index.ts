import { defineProtocol, setting } from '../contract/index.js';

export const sse = defineProtocol({
  settings: {},
  limits: {
    heartbeatInterval: setting.interval
      .prefault('15s')
      .describe('<time> silence on an event stream before a heartbeat'),
  },
  async start(context, { heartbeatInterval }) {
    const { SseAdapter } = await import('./adapter.js');
    return new SseAdapter(context, heartbeatInterval);
  },
});
