/** In a client's batch. */
export const MAX_LINES = 4096;
/** Messages in one answer. */
export const MAX_HISTORY = 500;

/** Each has a bit, so that what a client has asked for is one number. */
export const CAN = {
  'message-tags': 1,
  'server-time': 2,
  'account-tag': 4,
  batch: 8,
  'draft/multiline': 16,
  'draft/message-redaction': 32,
  'draft/chathistory': 64,
  'draft/read-marker': 128,
  'echo-message': 256,
  'labeled-response': 512,
  'away-notify': 1024,
  'multi-prefix': 2048,
  'standard-replies': 4096,
  sasl: 8192,
  'cap-notify': 16_384,
} as const;

export type Capability = keyof typeof CAN;
export type Capabilities = number;

export const CAPABILITIES = Object.keys(CAN) as Capability[];
/** Set by the server for an anonymous guest. It goes with the capabilities, since it too changes how lines are written. */
export const NO_ACCOUNT = 1 << 30;
const DRAFTS = CAN['draft/multiline'] | CAN['draft/message-redaction'];
/** Those that change how an event is written. */
export const SHAPING = DRAFTS | CAN['message-tags'] | CAN['server-time'] | CAN['account-tag'] | CAN.batch | NO_ACCOUNT;

export function can(capabilities: Capabilities, name: Capability): boolean {
  return (capabilities & CAN[name]) !== 0;
}

/** WeeChat, irssi and senpai ask for `message-tags`, and show no replies or reactions. Clients that do, ask for redaction. */
export function showsTags(capabilities: Capabilities): boolean {
  return can(capabilities, 'message-tags') && can(capabilities, 'draft/message-redaction');
}

export function offered(withValues: boolean, messageBytes: number): string[] {
  const values: Partial<Record<Capability, string>> = {
    sasl: 'PLAIN',
    // The draft puts this in ISUPPORT alone. Goguma reads it here, or else asks for 1,000 and takes fewer for the end.
    'draft/chathistory': String(MAX_HISTORY),
    'draft/multiline': `max-bytes=${messageBytes},max-lines=${MAX_LINES}`,
  };
  return CAPABILITIES.map((name) => (withValues && values[name] ? `${name}=${values[name]}` : name));
}
