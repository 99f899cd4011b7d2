import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { messageOf } from '../../store/index.js';
import { decode } from './decode.js';
import { OperatorError } from './operator-error.js';
import type { Settings } from './settings.js';

export interface Certificate {
  readonly cert: string;
  readonly key: string;
}

const HOLDS_CERTIFICATE = /-----BEGIN [A-Z\d ]*CERTIFICATE-----/;
const HOLDS_KEY = /-----BEGIN [A-Z\d ]*PRIVATE KEY-----/;
const IS_ENCRYPTED = /-----BEGIN ENCRYPTED|^Proc-Type: 4,ENCRYPTED/m;

/** Reads the certificate and its key, if there are any, and makes sure that they fit each other. */
export function readCertificate({ tlsCert, tlsKey }: Settings): Certificate | undefined {
  if (tlsCert === undefined || tlsKey === undefined) return undefined;
  try {
    const certificate = { cert: readPem(tlsCert), key: readPem(tlsKey) };
    const fault = faultIn(certificate);
    if (fault) throw new Error(fault);
    createSecureContext(certificate);
    return certificate;
  } catch (cause) {
    throw new OperatorError(`Cannot use --tls-cert ${tlsCert} with --tls-key ${tlsKey}: ${messageOf(cause)}.`, {
      cause,
    });
  }
}

/** What is wrong with its dates, if anything. Clients that do not check it can still connect. */
export function lapseOf({ cert }: Certificate): string | undefined {
  const { validFrom, validTo } = new X509Certificate(cert);
  if (Date.parse(validTo) < Date.now()) return `The certificate expired on ${validTo}`;
  return Date.parse(validFrom) > Date.now() ? `The certificate is not valid until ${validFrom}` : undefined;
}

function readPem(file: string): string {
  const bytes = readFileSync(file);
  return decode(bytes) ?? bytes.toString('latin1');
}

function faultIn({ cert, key }: Certificate): string | undefined {
  if (cert === '' || key === '') return 'a file is empty';
  if (!HOLDS_CERTIFICATE.test(cert)) {
    return HOLDS_KEY.test(cert) && HOLDS_CERTIFICATE.test(key)
      ? 'the two are swapped'
      : 'the first holds no PEM certificate';
  }
  if (!HOLDS_KEY.test(key)) return 'the second holds no PEM private key';
  if (IS_ENCRYPTED.test(key)) return 'the key is encrypted; take its passphrase off with openssl pkey';
  // OpenSSL itself compares them only if they are of one type.
  const fits = new X509Certificate(cert).checkPrivateKey(createPrivateKey(key));
  return fits ? undefined : "the key and the file's first certificate are a mismatch";
}
