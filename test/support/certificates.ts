import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './scratch.js';

const KEYS = { ec: 'ec -pkeyopt ec_paramgen_curve:P-256', rsa: 'rsa:2048' };

/** Makes a self-signed certificate and its key, and gives their files. Negative `days` make one that has expired. */
export function selfSigned({
  folder = scratchFolder(),
  type = 'ec',
  days = 2,
  name = 'IP:127.0.0.1',
  subject = 'test',
} = {}) {
  const openssl = (args) => execFileSync('openssl', args.split(' '), { cwd: folder, stdio: 'ignore' });
  writeFileSync(join(folder, 'names'), `subjectAltName=${name}`);
  openssl(`req -newkey ${KEYS[type]} -nodes -subj /CN=${subject} -keyout key.pem -out request`);
  openssl(`x509 -req -in request -key key.pem -days ${days} -extfile names -out cert.pem`);
  return { folder, openssl, cert: join(folder, 'cert.pem'), key: join(folder, 'key.pem') };
}
