import { Hub } from './hub.js';

const hub = new Hub();

addEventListener('connect', (event) => {
  for (const tab of (event as MessageEvent).ports) hub.serve(tab);
});
