import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { messageOf } from '../../store/index.js';
import { OperatorError } from './operator-error.js';
import type { Settings } from './settings.js';

export interface Certificate {
  readonly cert: Buffer;
  readonly key: Buffer;
}

/** Reads the certificate and its key, if there are any, and makes sure that they fit each other. */
export function readCertificate({ tlsCert, tlsKey }: Settings): Certificate | undefined {
  if (tlsCert === undefined || tlsKey === undefined) return undefined;
  try {
    const certificate = { cert: readFileSync(tlsCert), key: readFileSync(tlsKey) };
    if (certificate.cert.length === 0 || certificate.key.length === 0) throw new Error('a file is empty');
    createSecureContext(certificate);
    return certificate;
  } catch (cause) {
    throw new OperatorError(`Cannot use --tls-cert ${tlsCert} with --tls-key ${tlsKey}: ${messageOf(cause)}.`, {
      cause,
    });
  }
}
