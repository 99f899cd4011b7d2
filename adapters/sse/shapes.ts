import { z } from 'zod';
import { ACCESS_LEVELS, ROLES } from '../../core/index.js';

// The JSON that the API gives out. The OpenAPI document and the renderers' types are both made from these.

const id = z.string();
const time = z.string().describe('RFC 3339 in UTC, with six decimals');

export const User = z.object({ id, name: z.string() }).meta({ id: 'User' });

export const ExtendedUser = User.extend({
  handle: z.string(),
  display_name: z.string().optional(),
  role: z.enum(ROLES),
  kind: z.enum(['person', 'bot', 'anonymous']),
  banned: z.boolean(),
}).meta({ id: 'ExtendedUser' });

export const Channel = z.object({ at: time, id, name: z.string() }).meta({ id: 'Channel' });

export const ExtendedChannel = Channel.extend({
  handle: z.string(),
  access: z.enum(ACCESS_LEVELS),
  topic: z.string(),
  host: id.optional(),
  has_password: z.boolean(),
  pair: z.array(id).optional().describe('The two people of a one-to-one channel'),
}).meta({ id: 'ExtendedChannel' });

export const Reading = z
  .object({
    read_through: id.optional().describe("The caller's read marker, a message id"),
    unread: z.int().describe('Messages by others after the marker; counting stops at 100'),
    mentions: z.int().describe('Of those, how many mention the caller; counting stops at 100'),
  })
  .meta({ id: 'Reading' });

export const Message = z
  .object({
    at: time,
    channel: id,
    sender: id,
    id,
    body: z.string(),
    parent: id.optional(),
    edited_at: time.optional(),
    deleted_at: time.optional(),
  })
  .meta({ id: 'Message' });

export const ExtendedMessage = Message.extend({
  mentions: z.array(id),
  thread: id.optional().describe("The root of a reply's thread"),
  alias: z.string().optional().describe('The display name that it was sent under'),
}).meta({ id: 'ExtendedMessage' });

export const Status = z
  .object({ status: z.enum(['active', 'idle', 'offline']), via: z.array(z.string()).describe('Protocols in use') })
  .meta({ id: 'Status' });

export const Invitation = z.object({ id, issuer: z.string(), issued_at: time }).meta({ id: 'Invitation' });

export const Id = z.object({ id });
export const Nothing = z.undefined().describe('No content');
export const Account = z.object({ name: z.string(), password: z.string() });
export const IdParams = z.object({ id });

export function count(most: number, usual: number): z.ZodType<number> {
  return z.coerce
    .number()
    .int()
    .min(0)
    .default(usual)
    .transform((wanted) => Math.min(wanted, most));
}

export const Extended = z.stringbool().default(false).describe('Adds the fields and events of our extensions');
