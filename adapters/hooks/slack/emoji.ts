import SHORTCODES from '#shortcodes' with { type: 'json' };

/** Not within a word, a time or an address, such as `10:100:00`. */
const CODE = /(?<![a-z\d]):([a-z\d_+-]{1,60}):(?![a-z\d])/gi;
const BEFORE_TONE = /\ufe0f(?=\p{Emoji_Modifier})/gu;

const EMOJI = new Map(
  Object.entries(SHORTCODES).flatMap(([hexcode, codes]) => {
    const points = String.fromCodePoint(...hexcode.split('-').map((hex) => parseInt(hex, 16)));
    const emoji = points.replace(/^\P{Emoji_Presentation}$/u, '$&\ufe0f');
    return [codes].flat().map((code) => [code, emoji] as const);
  }),
);

/** A workspace's own codes stay as they are. */
export function withEmoji(text: string): string {
  if (!text.includes(':')) return text;
  return text.replace(CODE, (whole, code: string) => EMOJI.get(code) ?? whole).replace(BEFORE_TONE, '');
}
