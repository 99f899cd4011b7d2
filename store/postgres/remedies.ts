import { Refusal } from '../../core/index.js';
import { messageOf } from '../failures.js';
import { StoreSetupError } from '../setup-error.js';
import { lacksTls } from './dialer.js';

const NO_PRIVILEGE = '42501';

/** Throws a failure to connect, or to read the tables, with what the operator can do about it. */
export function cannotUse(cause: unknown): never {
  if (cause instanceof StoreSetupError) throw cause;
  throw new StoreSetupError(`Cannot use the PostgreSQL database: ${messageOf(cause)}. ${remedyFor(cause)}.`, { cause });
}

function remedyFor(error: unknown): string {
  const { code = '' } = (error instanceof Refusal ? error.cause : error) as { code?: string };
  if (code === NO_PRIVILEGE) return 'Make its user the owner of the database';
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return "Use the certificate's name, or sslmode=verify-ca with sslrootcert=FILE";
  if (/CERT|SIGNATURE/.test(code)) {
    return 'This sslmode checks the certificate: name its authority with sslrootcert=FILE, or use sslmode=no-verify';
  }
  return lacksTls(error) ? 'Turn on its TLS, or use sslmode=prefer' : 'Check --database-url';
}
