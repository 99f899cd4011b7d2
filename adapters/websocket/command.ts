import { z } from 'zod';
import { type Caller, Refusal, type SessionCaller } from '../../core/index.js';
import type { AdapterContext } from '../delivery/index.js';
import type { Handshake } from './handshake.js';
import type { Roamer } from './roamer.js';

/** What a command may ask of its connection. */
export interface Client extends Pick<AdapterContext, 'core' | 'guard'> {
  readonly address: string;
}

export interface AuthClient extends Client {
  readonly handshake: Handshake;
  /** Opens the session, and so starts the roam phase. */
  signIn(caller: Caller): Promise<void>;
}

export interface RoamClient extends Client {
  readonly caller: SessionCaller;
  readonly roamer: Roamer;
}

export interface Command<C extends Client> {
  /** A `write` may share a batch with its neighbours. A `local` one needs no database. */
  readonly trait?: 'write' | 'local';
  /** Resolves with the reply's data. */
  run(client: C, data: unknown): object | Promise<object>;
}

export function command<C extends Client, Shape extends z.ZodRawShape>(
  shape: Shape,
  run: (client: C, data: z.output<z.ZodObject<Shape>>) => object | Promise<object>,
  trait?: Command<C>['trait'],
): Command<C> {
  const schema = z.object(shape);
  return {
    trait,
    run(client, data) {
      const parsed = schema.safeParse(data ?? {});
      if (parsed.success) return run(client, parsed.data);
      const faults = parsed.error.issues.map(({ path, message }) => `${['data', ...path].join('.')}: ${message}`);
      throw new Refusal('bad-request', faults.join('; '));
    },
  };
}
