import { computed, signal } from '@preact/signals';
import LIST from 'emojibase-data/en/compact.json?url';
import CODES from 'emojibase-data/en/shortcodes/iamcal.json?url';
import { qualified } from '../../../core/syntax/index.js';
import { recall, remember, whenRemembered } from './storage.js';

const USUAL = ['👍', '❤️', '😂', '🎉', '👀', '✅'];
const MOST_RECENT = 24;
/** Skin tones and hair, which are only parts of others. */
const COMPONENTS = 2;

export const TONES = ['', '🏻', '🏼', '🏽', '🏾', '🏿'];

export interface Emoji {
  readonly unicode: string;
  readonly label: string;
  readonly group: number;
  /** Slack's, without their colons. */
  readonly codes: readonly string[];
  readonly tags: readonly string[];
  readonly skins: readonly string[];
}

interface Listed extends Partial<Pick<Emoji, 'group' | 'tags'>>, Pick<Emoji, 'unicode' | 'label'> {
  readonly hexcode: string;
  readonly order?: number;
  readonly skins?: readonly { readonly unicode: string }[];
}

/** Empty until `loadEmoji` has fetched them. */
export const allEmoji = signal<readonly Emoji[]>([]);
export const tone = signal((recall('tone') ?? '') as string);
const used = signal((recall('emoji') ?? []) as string[]);
export const recentEmoji = computed(() => [...new Set([...used.value, ...USUAL].map(retoned))].slice(0, MOST_RECENT));

let loading: Promise<readonly Emoji[]> | undefined;

export function loadEmoji(): Promise<readonly Emoji[]> {
  return (loading ??= fetchAll().catch(() => {
    loading = undefined;
    throw new Error('The emoji could not be loaded');
  }));
}

async function fetchAll(): Promise<readonly Emoji[]> {
  const [list, codes] = (await Promise.all(
    [LIST, CODES].map(async (url) => (await fetch(url)).json() as Promise<unknown>),
  )) as [Listed[], Record<string, string | string[]>];
  list.sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  return (allEmoji.value = list.flatMap(({ unicode, label, group, hexcode, tags = [], skins = [] }) => {
    if (group === undefined || group === COMPONENTS) return [];
    const named = [codes[hexcode] ?? label.toLowerCase().replace(/\W+/g, '_')].flat();
    return {
      unicode: qualified(unicode),
      label,
      group,
      codes: named,
      tags,
      skins: skins.map((skin) => qualified(skin.unicode)),
    };
  }));
}

/** Its code first, then those that begin so, then those with such a word. */
export function findEmoji(query: string): Emoji[] {
  const wanted = query.trim().toLowerCase().replace(/^:|:$/g, '');
  const rankOf = ({ unicode, label, codes, tags }: Emoji): number =>
    [
      codes.includes(wanted) || unicode === wanted,
      codes.some((code) => code.startsWith(wanted)),
      [label.toLowerCase(), ...codes, ...tags].some((words) =>
        ` ${words.replaceAll('_', ' ')}`.includes(` ${wanted.replaceAll('_', ' ')}`),
      ),
    ].indexOf(true);
  const ranked = allEmoji.value.map((emoji) => ({ emoji, rank: rankOf(emoji) })).filter(({ rank }) => rank >= 0);
  return ranked.sort((a, b) => a.rank - b.rank).map(({ emoji }) => emoji);
}

export function inMyTone({ unicode, skins }: Emoji): string {
  const isOnlyMine = (skin: string): boolean =>
    TONES.slice(1).every((each) => skin.includes(each) === (each === tone.value));
  return skins.find(isOnlyMine) ?? unicode;
}

/** For a single figure or hand, which takes a tone without the list of all emoji. */
function retoned(emoji: string): string {
  const [, base] = /^(\p{Emoji_Modifier_Base})[\p{Emoji_Modifier}\ufe0f]?$/u.exec(emoji) ?? [];
  // A family has no tones, though Unicode lists it as a base.
  if (base === undefined || base === '👪') return emoji;
  return tone.value || /\p{Emoji_Presentation}/u.test(base) ? base + tone.value : `${base}\ufe0f`;
}

whenRemembered((key) => {
  if (key === 'tone') tone.value = (recall('tone') ?? '') as string;
});

export function chooseTone(chosen: string): void {
  remember('tone', (tone.value = chosen));
}

export function noteUse(emoji: string): void {
  remember('emoji', (used.value = [...new Set([emoji, ...used.value])].slice(0, MOST_RECENT)));
}
