// What the protocols for terminals share.

export { LineConnection } from './connection.js';
export { Connections } from './connections.js';
export { isNewsToAuthor } from './reactions.js';
export { type Line, LineSplitter } from './splitter.js';
export { LINE_BREAK, oneLine, pictureOf } from './terminal.js';
