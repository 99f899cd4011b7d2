import { closest, distance } from 'fastest-levenshtein';
import { flagOf, SETTING_NAMES, type SettingName, variableOf } from '../settings.js';

// Names that were meant for a setting, and missed.

/** What other programs call our settings. */
const OTHER_NAMES: Record<string, SettingName> = {
  ...{ port: 'httpPort', bind: 'host', listen: 'host', address: 'host', url: 'publicUrl', baseurl: 'publicUrl' },
  ...{ db: 'databaseUrl', dburl: 'databaseUrl', database: 'databaseUrl', dir: 'data', datadir: 'data' },
  ...{ trustedproxies: 'trustProxy', proxy: 'trustProxy' },
  ...{ cert: 'tlsCert', key: 'tlsKey', sslcert: 'tlsCert', sslkey: 'tlsKey' },
};
/** Kubernetes sets these for a service whose name starts with `trivium`, and gives the ports URLs as values. */
const FROM_KUBERNETES = /_SERVICE_(HOST|PORT)|_PORT_\d+_(TCP|UDP)/;
export const SERVICE_LINK = /^(tcp|udp):\/\//;

export function likelySetting(typed: string): SettingName | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/^.*?tri\w{2,3}m|[^a-z]/g, '');
  const known = new Map([...Object.entries(OTHER_NAMES), ...SETTING_NAMES.map((name) => [plain(name), name] as const)]);
  const [word, words] = [plain(typed), [...known.keys()]];
  const nearest = closest(word, words);
  const isNear = distance(word, nearest) <= Math.max(1, word.length / 4);
  const holding = SETTING_NAMES.toSorted((a, b) => b.length - a.length).find(
    (name) => word.length > 3 && (plain(name).includes(word) || word.includes(plain(name))),
  );
  return isNear ? known.get(nearest) : holding;
}

/** Adds a suggestion to a complaint about an unknown flag, if the command has the flag that was likely meant. */
export function withSuggestion(complaint: string, flags: readonly string[]): string {
  const [start, typed = ''] = /^unknown option '(--[\w-]+)[^']*'/.exec(complaint) ?? [];
  const likely = start && likelySetting(typed);
  return likely && flags.includes(flagOf(likely)) ? `${start} (Did you mean ${flagOf(likely)}?)` : complaint;
}

function looksOurs(name: string): boolean {
  const [, start = ''] = /^(?:\W|export )*([a-z]{0,8})/i.exec(name) ?? [];
  return /^trivium/i.test(start) || distance(start.toLowerCase(), 'trivium') <= 1;
}

/** A line for each variable that looks like ours and has no effect. Never its value, which may be a secret. */
export function strayVariables(environment: NodeJS.ProcessEnv): string[] {
  const ours = SETTING_NAMES.map(variableOf);
  return Object.entries(environment).flatMap(([name, value = '']) => {
    const isLink = SERVICE_LINK.test(value) && name.endsWith('_PORT');
    if (ours.includes(name))
      return isLink ? `${name} is ignored: it is a URL, as Kubernetes sets for a service of that name` : [];
    if (!looksOurs(name) || isLink || FROM_KUBERNETES.test(name)) return [];
    const likely = likelySetting(name);
    return `${JSON.stringify(name)} is no setting, and is ignored. ${likely ? `Did you mean ${variableOf(likely)}?` : 'See trivium serve --help.'}`;
  });
}
