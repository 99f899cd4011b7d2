import { existsSync } from 'node:fs';
import { z } from 'zod';
import { databaseFile } from '../../store/index.js';
import { setting } from '../contract/index.js';

// The kinds of value that only the gateway's own settings have.

const { NO, text, YES } = setting;
/** Where these lead, the path of the web client cannot. */
const OWN_PATHS = /^\/(api|assets|ws|healthz|metrics)(\/|$)/;

export const dataFolder = setting.path((folder) => existsSync(databaseFile(folder)));

export interface Retention {
  readonly ms: number;
  /** Such as "90 days". */
  readonly words: string;
  /** If its unit could have been meant as months: that reading, as it can be typed. */
  readonly asMonths?: string;
}

export const retention = z.union([z.string(), z.number()]).transform((input, context): Retention => {
  const { count, unit, ms, words } = setting.readTime(input);
  if (unit === 'M') context.addIssue(`M could be months or minutes, so write ${count}mo or ${count}min`);
  else if (!(ms >= 1 && ms <= Number.MAX_SAFE_INTEGER))
    context.addIssue('expected a time such as 90d, 3mo, 1y, 12h or 10min');
  return {
    ms,
    words,
    asMonths: /^ms?$/i.test(unit) ? `${count}mo` : undefined,
  };
});

export const siteUrl = text.pipe(
  z
    .url({ protocol: /^https?$/, error: 'expected a URL such as https://chat.example.org', abort: true })
    .refine((url) => /^(\/[\w.~-]+)*\/?$/.test(new URL(url).pathname), 'expected a path of letters, digits and . _ ~ -')
    .refine((url) => !OWN_PATHS.test(new URL(url).pathname), 'its path is one that Trivium has routes under'),
);

export const proxies = z.union([z.boolean(), text]).transform((input, context) => {
  const value = String(input);
  if (NO.test(value)) return undefined;
  if (YES.test(value)) return ['loopback'];
  const addresses = value.split(/[\s,]+/).filter(Boolean);
  if (addresses.some((address) => /^\d+$/.test(address)))
    context.addIssue("expected the proxies' addresses, not their number");
  return addresses;
});
