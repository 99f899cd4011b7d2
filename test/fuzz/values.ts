import fc from 'fast-check';
import { OPERATOR } from '../../core/index.js';

const AWKWARD = [
  ...['', ' ', '\0', '\r\n', '\x1b[2J', '\ud800', '\udfff\ud800', '\uffff', '\ufeff', '\u202e', 'e\u0301', '李明'],
  ...['__proto__', 'constructor', '"', "'", '%', '*', '..', 'a OR b', 'NEAR(', '@admin', 'guest-gone'],
  ...['0', '-1', '1.5', '1e400', 'NaN', '9007199254740993', '9223372036854775807', '9'.repeat(40), 'x'.repeat(2000)],
];

export const anyText = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string(),
  fc.string({ unit: 'binary' }),
  fc.array(fc.constantFrom(...AWKWARD), { maxLength: 4 }).map((parts) => parts.join('')),
);

export const anyJson = fc.oneof(
  anyText,
  fc.constantFrom(null, true, [], {}, -1, 0, 0.5, 2 ** 53, 1e308),
  fc.jsonValue({ maxDepth: 2 }),
);

/** Mostly what a client might really send, so that inputs get past the first check. */
export function usually(likely, otherwise = anyJson) {
  return fc.oneof({ arbitrary: likely, weight: 6 }, { arbitrary: otherwise, weight: 1 });
}

/** The numbers that a young server has given to its users, rooms and messages. */
export const smallId = fc.integer({ min: 0, max: 60 });
export const roomName = fc.constantFrom('lobby', 'lobby', 'den', 'LOBBY', 'nowhere');
export const userName = fc.constantFrom('admin', 'ada', 'bob', 'nobody');
export const access = fc.constantFrom('open', 'members', 'private');

/** Gives a server some people, rooms and messages for inputs to name. */
export async function furnish({ core }) {
  const [ada] = await Promise.all(
    ['ada', 'bob'].map((name) => core.accounts.add(OPERATOR, { name, password: name }, 'member')),
  );
  const caller = { user: ada.id };
  await core.rooms.create(caller, { name: 'den', access: 'open' });
  await Promise.all(
    Array.from({ length: 40 }, (_, n) => core.messages.send(caller, { room: n % 4 ? 'lobby' : 'den', text: `${n}` })),
  );
  return caller;
}

/** Texts made of a grammar's own pieces, with anything between them. */
export function textOf(...pieces) {
  return fc.array(usually(fc.constantFrom(...pieces), anyText), { maxLength: 12 }).map((parts) => parts.join(''));
}

/** Good bytes, with a few of them changed, and perhaps cut short. */
export function damaged(...samples) {
  const changes = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 0x7f, 0xff)), { maxLength: 6 });
  return fc.tuple(fc.constantFrom(...samples), changes, fc.option(fc.nat(), { freq: 2 })).map(([good, at, end]) => {
    const bytes = Buffer.from(good);
    for (const [index, value] of at) bytes[index % bytes.length] = value;
    return bytes.subarray(0, end === null ? undefined : end % bytes.length);
  });
}
