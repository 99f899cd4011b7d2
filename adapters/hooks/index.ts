import { defineProtocol, setting } from '../contract/index.js';

export const hooks = defineProtocol({
  settings: {},
  limits: {
    maxQueuedPosts: setting.count.prefault('1500').describe("<count> one webhook's posts waiting their turn"),
  },
  async start(context, { maxQueuedPosts }) {
    const { HooksAdapter } = await import('./adapter.js');
    return new HooksAdapter(context, maxQueuedPosts);
  },
});
