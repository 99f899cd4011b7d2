import SHORTCODES from '#shortcodes' with { type: 'json' };
import { withSkinTones } from '../../../core/index.js';

/** For a pattern: a code, with its skin tone. Not within a word, a time or an address, such as `10:100:00`. */
export const SHORTCODE = String.raw`(?<![a-z\d]):[\w+-]{1,60}:(?::skin-tone-[2-6](?:-[2-6])?:)?(?![a-z\d])`;
/** For a pattern. It stops short of the markers and stops after it. */
export const ADDRESS = String.raw`(?:https?:\/\/|(?<![a-z\d+.-])(?:[a-z][a-z\d+.-]{0,30}:\/\/|www\.))(?:[^\s<>\x60]*[^\s<>\x60*_~.,:;!?)])?`;
const CODE_OR_LITERAL = new RegExp(String.raw`\x60[^\x60]+\x60|${ADDRESS}|(${SHORTCODE})`, 'gi');

const EMOJI = new Map(
  Object.entries(SHORTCODES).flatMap(([hexcode, codes]) => {
    const points = String.fromCodePoint(...hexcode.split('-').map((hex) => parseInt(hex, 16)));
    const emoji = points.replace(/^\P{Emoji_Presentation}$/u, '$&\ufe0f');
    return [codes].flat().map((code) => [code, emoji] as const);
  }),
);

/** For one line. Code, addresses and a workspace's own codes stay as they are. */
export function withEmoji(text: string): string {
  if (!text.includes(':')) return text;
  return text.replace(CODE_OR_LITERAL, (whole, code?: string) => (code && emojiOf(code)) ?? whole);
}

function emojiOf(code: string): string | undefined {
  const [name = '', tone] = code.slice(1, -1).split('::');
  const emoji = EMOJI.get(name);
  if (emoji === undefined || tone === undefined) return emoji;
  return withSkinTones(emoji, tone.split('-').slice(2).map(Number)) ?? emoji;
}
