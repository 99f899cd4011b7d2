import { z } from 'zod';

export const IdParams = z.object({ id: z.string() });

export function count(most: number, usual: number): z.ZodType<number> {
  return z.coerce
    .number()
    .int()
    .min(0)
    .default(usual)
    .transform((wanted) => Math.min(wanted, most));
}

export const Extended = z.stringbool().default(false).describe('Adds the fields and events of our extensions');
