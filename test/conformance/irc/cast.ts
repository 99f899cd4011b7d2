import { onTheWeb } from '../cast.js';

/** These people on the web, on a server with IRC. */
export function withIrc(names, options) {
  return onTheWeb(names, { ircPort: 0, ...options });
}

export const commandsOf = (lines) => lines.map(({ command }) => command).join(' ');
