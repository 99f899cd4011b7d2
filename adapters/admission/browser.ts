import type { IncomingMessage } from 'node:http';

// Each claims to be those after it too.
const BROWSERS = { Edge: /Edg/, Opera: /OPR/, Firefox: /Firefox|FxiOS/, Chrome: /Chrome|CriOS/, Safari: /Safari/ };
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  ChromeOS: /CrOS/,
  Windows: /Windows/,
  macOS: /Mac OS/,
  Linux: /Linux/,
};

/** Such as "Firefox on Linux", or "curl": enough for a person to tell their sign-ins apart. */
export function browserOf({ headers: { 'user-agent': agent = '' } }: IncomingMessage): string | undefined {
  const [browser, system] = [BROWSERS, SYSTEMS].map(
    (names) => Object.entries(names).find(([, form]) => form.test(agent))?.[0],
  );
  const name = browser ?? /^[\w.-]{1,30}/.exec(agent)?.[0];
  return name && system ? `${name} on ${system}` : name;
}
