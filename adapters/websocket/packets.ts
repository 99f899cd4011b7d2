import { z } from 'zod';
import { optional } from '../delivery/index.js';

export type GoodbyeReason = 'login' | 'logout' | 'protocol' | 'spam' | 'ban' | 'revoked' | 'slow' | 'shutdown';

const commandPacket = z.object({
  type: z.literal('command'),
  name: z.string(),
  id: optional(z.string()),
  data: z.unknown().optional(),
});

export type CommandPacket = z.infer<typeof commandPacket>;

/** Gives nothing for anything but a command packet. */
export function parsePacket(text: string): CommandPacket | undefined {
  try {
    return commandPacket.safeParse(JSON.parse(text)).data;
  } catch {
    return undefined;
  }
}
