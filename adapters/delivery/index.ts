export { catchUp } from './catch-up.js';
export { type Answer, CommandQueue, type CommandSource, type Task } from './command-queue.js';
export { Frame } from './frame.js';
export { discardInput, hangUp, ignoreError, limitLinger } from './hang-up.js';
export { fitting, jsonBytes, jsonLine } from './json.js';
export { optional } from './optional.js';
export { Outbox } from './outbox.js';
export { type Listener, Router } from './router.js';
export { timestamp } from './timestamps.js';
