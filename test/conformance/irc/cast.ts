import { MODERN } from '../../support/irc.js';
import { onTheWeb } from '../cast.js';

/** These people on the web, on a server with IRC. */
export function withIrc(names, options) {
  return onTheWeb(names, { ircPort: 0, ...options });
}

export const commandsOf = (lines) => lines.map(({ command }) => command).join(' ');

export async function twoClients() {
  const scene = await withIrc(['ada', 'bob']);
  const [plain, modern] = [await scene.server.ircAs('ada'), await scene.server.ircAs('bob', MODERN)];
  return { ...scene, plain, modern };
}
