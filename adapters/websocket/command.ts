import { z } from 'zod';
import { type Caller, Refusal, type SessionCaller } from '../../core/index.js';
import type { AdapterContext } from '../contract/index.js';
import { optional } from '../delivery/index.js';
import type { Handshake } from './handshake.js';
import type { Roamer } from './roamer.js';

/** What a command may ask of its connection. */
export interface Client extends Pick<AdapterContext, 'core' | 'guard' | 'site'> {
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
  /** Resolves with the reply's data. `around` is how many bytes the rest of the reply takes. */
  run(client: C, data: unknown, around: number): object | Promise<object>;
}

const Login = { name: optional(z.string()), email: optional(z.string()), password: z.string() };

/** `login` has the same data and checks in both phases. `then` gets the account, once its password has been checked. */
export function loginCommand<C extends Client>(then: (client: C, account: Caller) => Promise<object>): Command<C> {
  return command(Login, async (client: C, { email, name = email, password }) => {
    if (name === undefined) throw new Refusal('bad-request', 'data.name: expected a name');
    const { core, guard, address } = client;
    return then(client, await guard.attempt(address, name, () => core.credentials.checkEitherPassword(name, password)));
  });
}

export function command<C extends Client, Shape extends z.ZodRawShape>(
  shape: Shape,
  run: (client: C, data: z.output<z.ZodObject<Shape>>, around: number) => object | Promise<object>,
  trait?: Command<C>['trait'],
): Command<C> {
  const schema = z.object(shape);
  return {
    trait,
    run(client, data, around) {
      const parsed = schema.safeParse(data ?? {});
      if (parsed.success) return run(client, parsed.data, around);
      const faults = parsed.error.issues.map(({ path, message }) => `${['data', ...path].join('.')}: ${message}`);
      throw new Refusal('bad-request', faults.join('; '));
    },
  };
}
