import { X509Certificate } from 'node:crypto';
import { statSync } from 'node:fs';
import { isIP } from 'node:net';
import { DAY, MILLISECOND } from '../../../core/index.js';
import { hostOf } from '../../admission/index.js';
import type { Settings } from '../settings.js';
import { lapseOf, readCertificate } from '../tls.js';
import { type Finding, findingsOrOk, forShell, ok, problem, warning } from './finding.js';

const SOON_MS = (7 * DAY) / MILLISECOND;
const READ_BY_ALL = 0o004;
const RENEW = 'Renew it, and send the server SIGHUP. If the dates look right, check the clock.';

export function checkCertificate(settings: Settings): Finding[] {
  const { tlsKey = '', publicUrl, trustProxy } = settings;
  const certificate = readCertificate(settings);
  if (!certificate) return [ok('There is none, so any TLS is up to a proxy.')];
  const parsed = new X509Certificate(certificate.cert);
  const lapse = lapseOf(certificate);
  const host = publicUrl && hostOf(publicUrl);
  return findingsOrOk(
    [
      lapse === undefined
        ? Date.parse(parsed.validTo) < Date.now() + SOON_MS && warning(`It expires on ${parsed.validTo}.`, RENEW)
        : problem(`${lapse}.`, RENEW),
      !!host &&
        !(isIP(host) ? parsed.checkIP(host) : parsed.checkHost(host)) &&
        (trustProxy ? warning : problem)(
          `It is for ${parsed.subjectAltName ?? parsed.subject}, not ${host}.`,
          'Get one for that name, or correct --public-url.',
        ),
      (statSync(tlsKey).mode & READ_BY_ALL) !== 0 &&
        warning('Every user of this machine may read its key.', `Run: chmod o= ${forShell(tlsKey)}`),
    ],
    `It fits its key, and is valid until ${parsed.validTo}.`,
  );
}
