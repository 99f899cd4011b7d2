import { defineProtocol, setting } from '../contract/index.js';

export const sse = defineProtocol({
  settings: {},
  limits: {
    heartbeatInterval: setting.interval
      .prefault('15s')
      .describe('<time> silence on an event stream before a heartbeat'),
    uploadSilenceTime: setting.interval.prefault('60s').describe('<time> silence in an upload before it is given up'),
  },
  async start(context, { heartbeatInterval, uploadSilenceTime }) {
    const { SseAdapter } = await import('./adapter.js');
    return new SseAdapter(context, { heartbeatMs: heartbeatInterval, uploadSilenceMs: uploadSilenceTime });
  },
});
