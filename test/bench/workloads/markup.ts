import { findMentions } from '../../../core/syntax/index.js';

const UNITS = [
  '*a ',
  '**a *b ~~c ',
  '`a``b```c ',
  '[a](http://a(',
  '[',
  'a.',
  'a@',
  '@',
  'http://a.b ',
  'http://1中',
  '|-|\n',
  '> a\n',
  'a ```\n',
];

/** The slowest of some texts that are made to be slow. */
export function readingMarkup(bytes) {
  const times = UNITS.map((unit) => {
    const text = `@x ${unit.repeat(bytes / unit.length)}`;
    findMentions(text, () => undefined);
    const started = performance.now();
    findMentions(text, () => undefined);
    return performance.now() - started;
  });
  return { 'slowest ms': Math.max(...times) };
}
