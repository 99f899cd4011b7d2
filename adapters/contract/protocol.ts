import type { z } from 'zod';
import type { Adapter, AdapterContext } from './adapter.js';

/** The gateway's own settings that an adapter may need for its ports. */
export interface SharedSettings {
  readonly host: string;
  readonly tlsCert?: string | undefined;
}

/** All that the gateway knows of a protocol. Every command loads this, so it leaves the adapter itself to `start`. */
export interface Protocol<Settings extends z.ZodRawShape, Limits extends z.ZodRawShape> {
  /** Each becomes a flag, a variable and an option of `startGateway`. Its description is `<value> help`. */
  readonly settings: Settings;
  readonly limits: Limits;
  /** What is wrong with the settings taken together, if anything. */
  faultIn?(settings: SharedSettings & z.output<z.ZodObject<Settings & Limits>>): string | undefined;
  /** Gives nothing if the protocol is off. */
  start(
    context: AdapterContext,
    settings: SharedSettings & z.output<z.ZodObject<Settings & Limits>>,
  ): Promise<Adapter | undefined>;
}

/** Only works out the types. */
export function defineProtocol<Settings extends z.ZodRawShape, Limits extends z.ZodRawShape>(
  protocol: Protocol<Settings, Limits>,
): Protocol<Settings, Limits> {
  return protocol;
}
