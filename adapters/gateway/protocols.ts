// Every protocol that the gateway speaks, a line each.

export { hooks } from '../hooks/index.js';
export { irc } from '../irc/index.js';
export { signOn } from '../sign-on/index.js';
export { sse } from '../sse/index.js';
export { tomsg } from '../tomsg/index.js';
export { websocket } from '../websocket/index.js';
