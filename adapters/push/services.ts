import { ECDH } from 'node:crypto';
import { type Device, Refusal } from '../../core/index.js';

const APPLE = '*.push.apple.com';
/** Chromium's channels other than the stable one subscribe at the second. */
const GOOGLE = ['fcm.googleapis.com', 'jmt17.google.com'];
export const WINDOWS = '*.notify.windows.com';
const KNOWN = [...GOOGLE, 'updates.push.services.mozilla.com', APPLE, WINDOWS];
const AUTH_BYTES = 16;
const POINT_BYTES = 65;

/** A name, perhaps with `*.` before it, or an address; and perhaps a port. */
export const PUSH_HOST = /^((\*\.)?[a-z\d][a-z\d.-]*|\[[a-f\d:]+])(:\d{1,5})?$/;

/**
 * Apple has been seen to refuse a `Topic`. Google rations pushes that have one, to one in three minutes after the
 * first 20, and keeps only four topics for a device that is off.
 */
export function takesTopic(service: string): boolean {
  return service !== APPLE && !GOOGLE.includes(service);
}

/** The push services that may be connected to. An endpoint is a user's input, and must lead nowhere else. */
export class Services {
  readonly #hosts: readonly string[];

  constructor(others: readonly string[]) {
    this.#hosts = [...KNOWN, ...others.map((host) => host.replace(/:443$/, ''))];
  }

  /** The one that an endpoint belongs to. */
  of(endpoint: string): string | undefined {
    if (!URL.canParse(endpoint)) return undefined;
    const { protocol, host, username, password } = new URL(endpoint);
    if (protocol !== 'https:' || username !== '' || password !== '') return undefined;
    return this.#hosts.find((each) => (each.startsWith('*.') ? host.endsWith(each.slice(1)) : host === each));
  }

  check({ endpoint, keys }: Device): void {
    if (this.of(endpoint) === undefined) {
      const host = URL.canParse(endpoint) ? new URL(endpoint).host : '';
      const why = `The endpoint${host && ` at ${host}`} is not HTTPS on a known push service; the operator can allow another with --push-hosts`;
      throw new Refusal('bad-request', why);
    }
    if (!isPoint(Buffer.from(keys.p256dh, 'base64url')))
      throw new Refusal('bad-request', 'keys.p256dh is not a P-256 public key');
    if (Buffer.from(keys.auth, 'base64url').length !== AUTH_BYTES) {
      throw new Refusal('bad-request', `keys.auth is not ${AUTH_BYTES} bytes`);
    }
  }
}

function isPoint(key: Buffer): boolean {
  try {
    return key.length === POINT_BYTES && key.equals(ECDH.convertKey(key, 'prime256v1') as Buffer);
  } catch {
    return false;
  }
}
