/** A character that is text unless a variation selector or a skin tone follows. */
const TEXT_BY_DEFAULT = /(?!\p{Emoji_Presentation})\p{Emoji}(?!\p{Emoji_Modifier})/gu;
const LONGEST = 32;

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
