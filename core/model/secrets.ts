import { hash, randomBytes, randomInt, timingSafeEqual } from 'node:crypto';
import type { TokenHash } from './ids.js';
import { Refusal } from './refusal.js';
import { boundedText } from './text.js';

const MAX_PASSWORD_BYTES = 1024;

/** Slow on purpose, and off the event loop. */
export interface PasswordHasher {
  hash(password: string): Promise<string>;
  /** Takes as long without a hash as with one, so that the time tells nothing. */
  verify(hash: string | undefined, password: string): Promise<boolean>;
}

export function checkNewPassword(password: string): string {
  if (password === '') throw new Refusal('bad-request', 'A password cannot be empty');
  return boundedText(password, 'The password', MAX_PASSWORD_BYTES);
}

export function newToken(bytes = 32): string {
  return randomBytes(bytes).toString('hex');
}

export function hashToken(token: string): TokenHash {
  return hash('sha256', token, 'base64url') as TokenHash;
}

/** Names a secret in a list, and opens nothing. */
export function publicIdOf({ hash }: { readonly hash: TokenHash }): string {
  return Buffer.from(hash, 'base64url').toString('hex', 0, 8);
}

/** Takes the same time wherever they differ. */
export function sameSecret(a: string, b: string): boolean {
  return timingSafeEqual(Buffer.from(hashToken(a)), Buffer.from(hashToken(b)));
}

/** Random lower-case letters and digits. */
export function randomWord(length: number): string {
  return Array.from({ length }, () => randomInt(36).toString(36)).join('');
}
