import type { Message } from '../../../core/index.js';

// Up to format 10 a message had no `extras`, and a notice was known by the form of its send key.

const NOTICE_KEY = /^notice [0-9a-f]{16}$/;

function hasOnlyNoticeKey({ extras, deleted, key = '' }: Message): boolean {
  return !extras && !deleted && NOTICE_KEY.test(key);
}

/** For import: a notice in an older export stays a notice. */
export function withNoticeFromKey(message: Message): Message {
  return hasOnlyNoticeKey(message) ? { ...message, extras: { notice: true } } : message;
}

/** For export: empty `extras` keep a message whose author chose such a key from being imported as a notice. */
export function withExplicitExtras(message: Message): Message {
  return hasOnlyNoticeKey(message) ? { ...message, extras: {} } : message;
}
