import ipaddr from 'ipaddr.js';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { TLSSocket } from 'node:tls';
import { urlToHttpOptions } from 'node:url';
import proxyaddr from 'proxy-addr';
import { type FileId, type Message, withoutDirectionControls } from '../../core/index.js';

/** The cookie that carries a login's token. */
export const IDENTITY_COOKIE = 'identity';
/** The form of every token that we make, session ids aside. */
export const TOKEN = /^[0-9a-f]{64}$/;
/** Routes whose first word a base path may be too. */
const ROUTED_ALREADY = /^\/(hooks\/[0-9a-f]{64}|auth\/(oidc|link|style\.css))\b/;
const COOKIE_MAX_AGE_SECONDS = 400 * 24 * 60 * 60;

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
  /** The path under which the server is reached, without a final slash. Empty at the root. */
  readonly basePath: string;
  /** `publicUrl` without a final slash. */
  readonly publicAddress: string | undefined;
  /** Where the HTTP port is, once it listens. It stands in for a public address. */
  listensAt = '';
  readonly #trusts: ((address: string, hop: number) => boolean) | undefined;

  constructor({ publicUrl, trustProxy }: SiteSettings) {
    this.publicUrl = publicUrl === undefined ? undefined : new URL(publicUrl);
    this.basePath = this.publicUrl?.pathname.replace(/\/$/, '') ?? '';
    this.publicAddress = this.publicUrl && this.publicUrl.origin + this.basePath;
    this.#trusts = trustProxy && proxyaddr.compile([...trustProxy]);
  }

  get isProxied(): boolean {
    return this.publicUrl !== undefined || this.#trusts !== undefined;
  }

  pathOf(file: FileId): string {
    return `${this.basePath}/api/files/${file}`;
  }

  /** For a client that knows no files: the text, then a line for each with its name and address, and `note`. */
  withLinks({ text, files }: Pick<Message, 'text' | 'files'>, note = ''): string {
    if (!files) return text;
    const origin = this.publicUrl?.origin ?? this.listensAt;
    const links = files.map(({ id, name }) => `${harmless(name)} ${origin}${this.pathOf(id)}${note}`);
    return (text === '' ? links : [text, ...links]).join('\n');
  }

  /** A request's URL as the routes have it, whether or not a proxy has taken the base path off. */
  routed(url: string): string {
    // A proxy that puts a slash in the place of the path leaves two.
    if (this.basePath !== '' && url.startsWith('//')) return url.slice(1);
    if (ROUTED_ALREADY.test(url)) return url;
    const rest = url.startsWith(this.basePath) ? url.slice(this.basePath.length) : undefined;
    if (rest === undefined || !/^($|[/?])/.test(rest)) return url;
    return rest.startsWith('/') ? rest : `/${rest}`;
  }

  /** The attributes of a cookie that carries a token. It lives as long as browsers allow: it is the token that expires. */
  cookieFor(request: IncomingMessage): {
    path: string;
    httpOnly: true;
    sameSite: 'lax';
    secure: boolean;
    maxAge: number;
  } {
    const secure = this.isSecure(request);
    return { path: this.basePath || '/', httpOnly: true, sameSite: 'lax', secure, maxAge: COOKIE_MAX_AGE_SECONDS };
  }

  /** The web client's address, without a final slash, as this request reached it. */
  addressFor(request: IncomingMessage): string {
    const host = this.#forwarded(request, 'x-forwarded-host') ?? request.headers.host ?? '';
    return this.publicAddress ?? `${this.isSecure(request) ? 'https' : 'http'}://${host}`;
  }

  isProxy(address: string | undefined): boolean {
    return address !== undefined && this.#trusts?.(address, 0) === true;
  }

  addressOf(request: IncomingMessage): string {
    const peer = request.socket.remoteAddress ?? '';
    if (!this.isProxy(peer)) return peer;
    // What is no address must not get a budget of its own.
    return addressIn(proxyaddr(request, (hop) => this.isProxy(addressIn(hop)))) ?? peer;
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
    if (this.isProxied) return false;
    if (this.isForeign(request) || FORWARDING_HEADERS.some((header) => header in request.headers)) return false;
    return (
      isLoopback(request.socket.remoteAddress ?? '') && isLocalHost((request.headers.host ?? '').replace(/:\d+$/, ''))
    );
  }

  #forwarded(request: IncomingMessage, header: string): string | undefined {
    const value = this.isProxy(request.socket.remoteAddress) ? request.headers[header] : undefined;
    return typeof value === 'string' ? value.split(',')[0]?.trim().toLowerCase() : undefined;
  }
}

/** Some proxies give the client's port too. */
function addressIn(hop: string): string | undefined {
  const bare = hop.replaceAll('"', '');
  return [bare, /^\[(.*)]/.exec(bare)?.[1] ?? bare.replace(/:\d+$/, '')].find((address) => isIP(address) !== 0);
}

export function isLoopback(address: string): boolean {
  return ipaddr.isValid(address) && ipaddr.process(address).range() === 'loopback';
}

export function isLocalHost(host: string): boolean {
  return host.toLowerCase() === 'localhost' || isLoopback(host.replace(/^\[(.*)]$/, '$1'));
}

/** An IPv6 address comes without its brackets. */
export function hostOf(url: string): string {
  return urlToHttpOptions(new URL(url)).hostname ?? '';
}

export function bearerToken({ headers }: IncomingMessage): string | undefined {
  return /^Bearer +(\S*)/i.exec(headers.authorization ?? '')?.[1];
}

/** A sign-in proxy may add a bearer token of its own, which must not hide the credentials that come with it. */
export function botToken(request: IncomingMessage, hasOtherCredentials: boolean): string | undefined {
  const bearer = bearerToken(request);
  return hasOtherCredentials && !TOKEN.test(bearer ?? '') ? undefined : bearer;
}

/** A file's name that cannot break its line, nor turn round its own ending or the address after it. */
function harmless(name: string): string {
  return withoutDirectionControls(name.replace(/[\p{Cc}\u2028\u2029]/gu, ' '));
}
