import type { z } from 'zod';

/** Many JSON libraries write an absent field as `null`. */
export function optional<Output>(schema: z.ZodType<Output>): z.ZodOptional<z.ZodType<Output | undefined>> {
  return schema
    .nullable()
    .transform((value) => value ?? undefined)
    .optional();
}
