import { z } from 'zod';
import type { Caller, Message, Page } from '../../core/index.js';
import type { Source } from '../contract/index.js';
import { fitting, jsonBytes } from '../delivery/index.js';
import { count } from './parameters.js';
import { renderExtendedMessage } from './render.js';
import { EXCERPT_LENGTH, type ExtendedMessage, type MessagePage } from './shapes.js';

export const limit = count(Infinity, 50).describe('At most one page');
export const before = z.string().optional().describe('A message id, which need not exist any more');

/** The limit on a page's size holds for the whole answer, `around` the page included. `keep` is the end that paging began at. */
export async function renderPage(
  source: Source,
  caller: Caller,
  { items, more }: Page<Message>,
  keep: 'first' | 'last',
  around = {},
): Promise<z.infer<typeof MessagePage>> {
  const { core } = source;
  const { pageBytes } = core.limits;
  const parentsOf = async (some: Message[]): Promise<z.infer<typeof ExtendedMessage>[]> =>
    (await core.history.parents(caller, some)).map((parent) =>
      renderExtendedMessage(
        { ...parent, text: parent.text.slice(0, EXCERPT_LENGTH).toWellFormed(), reactions: undefined },
        source,
      ),
    );
  let page = {
    messages: items.map((message) => renderExtendedMessage(message, source)),
    more,
    parents: await parentsOf(items),
  };
  // A message that is cut off may be the parent of one that stays.
  while (page.messages.length > 1 && jsonBytes({ ...around, ...page }) > pageBytes) {
    const messages = fitting(page.messages, pageBytes - jsonBytes({ ...around, ...page, messages: [] }), keep);
    const kept = keep === 'first' ? items.slice(0, messages.length) : items.slice(-messages.length);
    page = { messages, more: true, parents: await parentsOf(kept) };
  }
  return page;
}
