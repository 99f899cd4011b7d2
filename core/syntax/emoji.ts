/** A character that is text unless a variation selector or a skin tone follows. */
const TEXT_BY_DEFAULT = /(?!\p{Emoji_Presentation})\p{Emoji}(?!\p{Emoji_Modifier})/gu;
const LONGEST = 32;
const LIGHTEST_TONE = 0x1f3fb;

/** With exactly the variation selectors that Unicode recommends. */
export function qualified(emoji: string): string {
  return emoji.replace(/\ufe0e|\ufe0f/g, '').replace(TEXT_BY_DEFAULT, '$&\ufe0f');
}

/** The qualified form, if the text is one emoji, with or without its variation selectors. */
export function oneEmoji(text: string): string | undefined {
  if (text.length > LONGEST) return undefined;
  const emoji = qualified(text);
  // Made only now, since the web client loads this in browsers that lack the flag.
  return new RegExp(String.raw`^\p{RGI_Emoji}$`, 'v').test(emoji) ? emoji : undefined;
}

/**
 * The emoji in a skin tone from 2 to 6, as Slack numbers them, or in one for each of two people. Nothing if Unicode has
 * no such emoji.
 */
export function withSkinTones(emoji: string, tones: readonly number[]): string | undefined {
  let person = 0;
  // The hands between two people have no tone of their own.
  const toned = emoji.replace(/(?!(?<=\u200d)🤝)(\p{Emoji_Modifier_Base})\p{Emoji_Modifier}?/gu, (_, base: string) => {
    const tone = tones[person++] ?? tones[0] ?? 2;
    return base + String.fromCodePoint(LIGHTEST_TONE + tone - 2);
  });
  return person > 0 ? oneEmoji(toned) : undefined;
}
