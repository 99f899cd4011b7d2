import { expect, test } from 'vitest';
import { endsInOpenFence, findMentions, parseMarkup } from '../../core/syntax/index.js';

const named = (text) => findMentions(text, (handle) => (/^\w+$/.test(handle) ? handle : undefined));
const links = (text) => parseMarkup(text)[0].lines[0].flatMap(({ href, text }) => (href ? text : []));

test.each([
  ['~~~\n@param a\n~~~\n@ada', { text: '@param a' }],
  ['@ada\r\n~~~ java\r\n@param\r\n```\r\n~~~~ ', { text: '@param\n```', language: 'java' }],
  ['~~~~\n~~~\n@param\n~~~~\n@ada', { text: '~~~\n@param' }],
  ['```\n~~~\n@param\n```\n@ada', { text: '~~~\n@param' }],
  ['@ada\n~~~\n@param', { text: '@param' }],
])('%j has a block of code', (text, code) => {
  expect(parseMarkup(text).filter(({ type }) => type === 'code')).toMatchObject([code]);
  expect(named(text)).toEqual(['ada']);
});

test.each([
  'thanks~~~\n@ada\nbye~~~',
  '~~~~~~~~~~\n@ada',
  '~~~ hello ~~~\n@ada',
  '~~~ hello\n@ada',
  'Title\n~~~~~\n@ada\n\nOther\n~~~~~',
  '    ~~~\n@ada\n    ~~~',
])('the tildes in %j are no fence', (text) => {
  expect([named(text), endsInOpenFence(text)]).toEqual([['ada'], false]);
});

test('a fence of tildes is open until its own closing line', () => {
  expect(['~~~', '~~~js\na\n```', '~~~\na\n~~~'].map(endsInOpenFence)).toEqual([true, true, false]);
});

test.each([
  ['https://fa.example/wiki/می\u200cخواهم', ' را'],
  ['https://a.example/ශ්\u200dරී?q=a\u200cb', '\u200c'],
  ['https://نامه\u200cای.example/', ''],
  ['https://a.example/wiki/باريس،_تكساس', '،'],
  ...Array.from('،؛؟۔।॥։።፣។။›').flatMap((stop) => [
    ['https://a.example', `${stop} ثم`],
    ['https://a.example/صفحة', stop],
  ]),
  ['https://a.example/7', '،ثم'],
  ['www.a.example', '،ثم'],
  ['https://a.example/a', '\u202egnp.exe'],
])('%s ends before %j', (address, rest) => expect(links(`see ${address}${rest}`)).toEqual([address]));

test('a labelled link may hold a joiner', () => {
  expect(parseMarkup('[a](https://a.example/b\u200cc)')[0].lines).toMatchObject([
    [{ text: 'a', href: 'https://a.example/b%E2%80%8Cc' }],
  ]);
});
