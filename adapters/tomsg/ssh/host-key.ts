import { hash } from 'node:crypto';
import ssh2, { type ParsedKey } from 'ssh2';
import type { Core } from '../../../core/index.js';

const { generateKeyPairSync, parseKey } = ssh2.utils;

/** The same on every gateway. */
export async function hostKeyOf(core: Core): Promise<ParsedKey> {
  const key = parseKey(await core.keys.for('ssh', newKey));
  if (key instanceof Error) throw new Error('The stored SSH host key cannot be read', { cause: key });
  return key;
}

/** About one in three hundred that the library makes is one that it cannot read. */
function newKey(): string {
  const { private: key } = generateKeyPairSync('ed25519');
  return parseKey(key) instanceof Error ? newKey() : key;
}

/** As OpenSSH shows it. */
export function fingerprintOf(key: ParsedKey): string {
  return `SHA256:${hash('sha256', key.getPublicSSH(), 'base64').replace(/=+$/, '')}`;
}
