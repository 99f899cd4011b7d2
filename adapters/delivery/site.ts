import type { IncomingMessage } from 'node:http';
import { TLSSocket } from 'node:tls';
import ipaddr from 'ipaddr.js';
import proxyaddr from 'proxy-addr';

/** The cookie that carries a login's token. */
export const IDENTITY_COOKIE = 'identity';
/** As long as browsers keep any cookie. It is the token in it that expires. */
export const COOKIE_MAX_AGE_SECONDS = 400 * 24 * 60 * 60;

const FORWARDING_HEADERS = [
  'forwarded',
  'x-forwarded-for',
  'x-forwarded-host',
  'x-forwarded-proto',
  'x-real-ip',
  'via',
];

export interface SiteSettings {
  /** Where people reach the server, if not at its own address. */
  readonly publicUrl?: string;
  /** The addresses, ranges or named ranges of the proxies whose forwarding headers are believed. */
  readonly trustProxy?: readonly string[];
}

/** Where an HTTP request comes from, given what stands in front of the server. */
export class Site {
  readonly publicUrl: URL | undefined;
  readonly #trusts: ((address: string, hop: number) => boolean) | undefined;

  constructor({ publicUrl, trustProxy }: SiteSettings) {
    this.publicUrl = publicUrl === undefined ? undefined : new URL(publicUrl);
    this.#trusts = trustProxy && proxyaddr.compile([...trustProxy]);
  }

  isProxy(address: string | undefined): boolean {
    return address !== undefined && this.#trusts?.(address, 0) === true;
  }

  addressOf(request: IncomingMessage): string {
    const peer = request.socket.remoteAddress ?? '';
    return this.#trusts && this.isProxy(peer) ? proxyaddr(request, this.#trusts) : peer;
  }

  isSecure(request: IncomingMessage): boolean {
    if (request.socket instanceof TLSSocket || this.publicUrl?.protocol === 'https:') return true;
    return this.#forwarded(request, 'x-forwarded-proto') === 'https';
  }

  /** Whether a page of another site made the request. Programs send no `Origin`. */
  isForeign(request: IncomingMessage): boolean {
    const { origin, host } = request.headers;
    if (origin === undefined || origin === this.publicUrl?.origin) return false;
    if (!URL.canParse(origin)) return true;
    const { host: from } = new URL(origin);
    if (from === this.publicUrl?.host) return true; // The right host by the wrong scheme.
    return from !== host?.toLowerCase() && from !== this.#forwarded(request, 'x-forwarded-host');
  }

  /** Whether the request surely comes from someone at this machine, and not through it. */
  isLocal(request: IncomingMessage): boolean {
    if (this.publicUrl ?? this.#trusts) return false;
    if (this.isForeign(request) || FORWARDING_HEADERS.some((header) => header in request.headers)) return false;
    const host = (request.headers.host ?? '').replace(/:\d+$/, '').replace(/^\[(.*)]$/, '$1');
    return isLoopback(request.socket.remoteAddress ?? '') && (host.toLowerCase() === 'localhost' || isLoopback(host));
  }

  #forwarded(request: IncomingMessage, header: string): string | undefined {
    const value = this.isProxy(request.socket.remoteAddress) ? request.headers[header] : undefined;
    return typeof value === 'string' ? value.split(',')[0]?.trim().toLowerCase() : undefined;
  }
}

export function isLoopback(address: string): boolean {
  return ipaddr.isValid(address) && ipaddr.process(address).range() === 'loopback';
}

export function bearerToken({ headers }: IncomingMessage): string | undefined {
  return /^Bearer +(\S*)/i.exec(headers.authorization ?? '')?.[1];
}
