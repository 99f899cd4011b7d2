import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import { query } from './postgres.js';

export const MIB = 1024 * 1024;

/** Soft colours or, with `noise`, as large as a photo. */
export function png(width, height, { noise = false } = {}) {
  const rows = Array.from({ length: height }, (_, y) => {
    const shade = (_, n) => [60 + (120 * y) / height, 140 + (30 * n) / width, 200][n % 3];
    return Buffer.concat([
      Buffer.of(0),
      noise ? randomBytes(3 * width) : Buffer.from(Array.from({ length: 3 * width }, shade)),
    ]);
  });
  const number = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = (type, data) => {
    const named = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([number(data.length), named, number(crc32(named))]);
  };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.concat([number(width), number(height), Buffer.of(8, 2, 0, 0, 0)])),
    chunk('IDAT', deflateSync(Buffer.concat(rows))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** Silence, as 8-bit samples at 8 kHz. */
export function wav(seconds) {
  const file = Buffer.alloc(44 + 8000 * seconds, 128);
  file.write('RIFF....WAVEfmt ');
  file.writeUInt32LE(file.length - 8, 4);
  file.write('1000000001000100401f0000401f000001000800', 16, 'hex');
  file.write('data', 36);
  file.writeUInt32LE(file.length - 44, 40);
  return file;
}

/** The ids of the files whose bytes are stored, in whole or in part. */
export async function onTheShelf({ data, databaseUrl }) {
  if (databaseUrl)
    return (await query(databaseUrl, 'SELECT DISTINCT file FROM file_chunks')).rows.map(({ file }) => file).sort();
  const folder = join(data, 'trivium.db-files');
  return existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => name.startsWith('F'))
        .sort()
    : [];
}
