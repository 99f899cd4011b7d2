// How typed text is read. The web client runs this too, so it imports nothing, and uses nothing of Node's.

export { oneEmoji, qualified, withSkinTones } from './emoji.js';
export { cutAtFences } from './fences.js';
export * from './limits.js';
export { actionIn, type Block, endsInOpenFence, parseMarkup } from './markup.js';
export {
  findMentions,
  mentionsIn,
  ROOM_CALL_NAMES,
  ROOM_CALLS,
  type RoomCall,
  roomCallOf,
  roomsIn,
} from './mentions.js';
export { indexKeys } from './search-terms.js';
export { type Filter, Search, type SearchKey } from './search.js';
export { nameInText, withoutDirectionControls } from './shown-names.js';
export { formatSize } from './sizes.js';
export type { Span } from './spans.js';
export { exactNameKey, foldName, handleOf, MAX_NAME_LENGTH, nameKey } from './spelling.js';
export { foldCase, isAscii, normalize } from './unicode.js';
