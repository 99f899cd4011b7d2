export { PUSH_HOST } from './services.js';
export { Pusher } from './pusher.js';
