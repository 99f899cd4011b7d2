// The extended view of the API, as /api/openapi.json describes it. Ids of one kind sort in the order of their making.

export type Role = 'guest' | 'member' | 'admin';
export type Access = 'open' | 'members' | 'private';

export interface User {
  readonly id: string;
  readonly name: string;
  readonly handle: string;
  readonly display_name?: string;
  readonly role: Role;
  readonly kind: 'person' | 'bot' | 'anonymous';
  readonly banned: boolean;
}

/** The API calls it a channel. */
export interface Room {
  readonly id: string;
  readonly name: string;
  readonly handle: string;
  readonly access: Access;
  readonly topic: string;
  readonly host?: string;
  readonly has_password: boolean;
  readonly pair?: readonly string[];
}

export interface Reading {
  readonly read_through?: string;
  readonly unread: number;
  readonly mentions: number;
}

export interface Message {
  readonly id: string;
  readonly at: string;
  readonly channel: string;
  readonly sender: string;
  readonly body: string;
  /** Absent in the answer to a send. */
  readonly mentions?: readonly string[];
  readonly parent?: string;
  readonly thread?: string;
  readonly alias?: string;
  readonly edited_at?: string;
  readonly deleted_at?: string;
}

export interface Page {
  readonly messages: readonly Message[];
  readonly more: boolean;
  readonly parents: readonly Message[];
}

export interface Status {
  readonly status: 'active' | 'idle' | 'offline';
  readonly via: readonly string[];
}

export interface Boot {
  readonly user: User;
  readonly resume_point: number;
  readonly heartbeat: number;
  readonly users: readonly User[];
  readonly channels: readonly (Room & Reading)[];
}

export interface Endpoint {
  readonly protocol: string;
  readonly secure: boolean;
  readonly port?: number;
  readonly path?: string;
  readonly local?: boolean;
}

export interface ServerDetails {
  readonly version: string;
  readonly public_url?: string;
  readonly guests: 'limited' | 'trusted' | 'off';
  readonly endpoints: readonly Endpoint[];
}

export type MessageChange = { readonly type: 'message' } & (
  | ({ readonly event: 'sent' } & Message)
  | ({ readonly event: 'edited' } & Pick<Message, 'at' | 'id' | 'channel' | 'body' | 'mentions'>)
  | ({ readonly event: 'deleted' } & Pick<Message, 'at' | 'id' | 'channel'>)
);

export type ServerEvent =
  | MessageChange
  | ({ readonly type: 'user'; readonly event: 'created' | 'updated' } & User)
  | ({ readonly type: 'channel'; readonly event: 'created' | 'updated'; readonly deleted_at?: string } & Room)
  | { readonly type: 'channel'; readonly event: 'deleted'; readonly id: string }
  | { readonly type: 'channel'; readonly event: 'read'; readonly id: string; readonly read_through: string }
  | { readonly type: 'people'; readonly event: 'joined' | 'left'; readonly channel: string }
  | ({ readonly type: 'presence'; readonly event: 'changed'; readonly user: string } & Status);
