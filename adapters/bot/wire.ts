// The part of the Forst API that this library uses.
import type { BotErrorCode } from './error.js';

export interface WireUser {
  readonly id: string;
  readonly pingName: string;
  readonly displayName: string;
  readonly localDisplayName?: string;
  readonly bot?: true;
  readonly admin?: true;
  readonly host?: true;
}

export interface WireFile {
  readonly id: string;
  readonly name: string;
  readonly type: string;
  readonly size: number;
}

export interface WireMessage {
  readonly id: string;
  readonly author: WireUser;
  readonly content: string;
  readonly pinged: readonly WireUser[];
  readonly time: string;
  readonly parent?: string;
  readonly files?: readonly WireFile[];
  readonly reactions?: readonly { readonly emoji: string; readonly count: number }[];
  readonly notice?: true;
  readonly edited?: true;
  readonly deleted?: true;
}

/** An entry of a room's log. As strings, ids sort in the log's order. */
export type RoomEvent = { readonly id: string } & (
  | { readonly type: 'send' | 'edit'; readonly message: WireMessage }
  // Pushed, a deletion has the message's id. In a page of the log, it has the tombstone.
  | ({ readonly type: 'delete'; readonly by: WireUser } & ({ messageId: string } | { message: WireMessage }))
  | {
      readonly type: 'reaction';
      readonly user: WireUser;
      readonly messageId: string;
      readonly emoji: string;
      readonly added: boolean;
      readonly count: number;
    }
  | { readonly type: 'enter' | 'exit' | 'user' }
);

/** The data of each command's reply. */
export interface Replies {
  'auth-anon': { readonly id: string };
  ping: object;
  enter: { readonly room: string; readonly cursor: string };
  send: { readonly message: WireMessage };
  edit: { readonly message: WireMessage };
  delete: object;
  react: object;
  unreact: object;
  typing: object;
  'get-message': { readonly message: WireMessage };
  'get-events': { readonly events: RoomEvent[]; readonly purged?: true };
}

/** Sends a command, and resolves with its reply. */
export type Ask = <Name extends keyof Replies>(name: Name, data?: object) => Promise<Replies[Name]>;

export type Reply = { readonly type: 'reply' } & (
  { readonly result: 'success'; readonly data: unknown } | { readonly result: 'error'; readonly error: WireError }
);

export interface WireError {
  readonly type: BotErrorCode | 'rate-limited';
  readonly reason: string;
  readonly retryAfterMs?: number;
}

export interface PushedEvent {
  readonly type: 'event';
  readonly name: string;
  readonly data: {
    readonly id?: string;
    readonly room?: string;
    readonly reason?: string;
    readonly user?: WireUser;
    readonly thread?: string;
  };
}

/** How many events to ask for at a time. */
export const PAGE_SIZE = 200;
