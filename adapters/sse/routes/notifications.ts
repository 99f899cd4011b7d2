import { z } from 'zod';
import { SECOND } from '../../../core/index.js';
import type { Push } from '../../contract/index.js';
import { optional } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { HttpError } from '../errors.js';
import { renderPause } from '../render.js';
import { Nothing, Pause } from '../shapes.js';

const tags = ['Notifications'];
const NO_SUBSCRIPTION = 'There is no such subscription';
const MAX_ENDPOINT_LENGTH = 2048;

const key = z
  .string()
  .max(128)
  .regex(/^[\w+/-]+=*$/, 'expected base64url')
  .transform((text) => Buffer.from(text, 'base64').toString('base64url'));
const Endpoint = z.object({
  endpoint: z
    .string()
    .max(MAX_ENDPOINT_LENGTH)
    .regex(/^[!-~]+$/, 'expected a URL'),
});
const Subscription = Endpoint.extend({
  keys: z.object({ p256dh: key, auth: key }),
  hide_text: optional(z.boolean()).describe('Pushes say who wrote where, but not what'),
  if_stored: optional(z.boolean()).describe(
    'Answer 404 unless the caller has this endpoint stored, since it may be dead',
  ),
});

export const notificationRoutes: Routes = (api, { core: { subscriptions }, push }) => {
  const pushing = (): Push => {
    if (!push) throw new HttpError(404, 'Web Push is turned off on this server');
    return push;
  };

  api.get(
    '/push',
    {
      schema: {
        tags,
        operationId: 'getPushKey',
        summary: 'The key that a browser subscribes with †',
        response: { 200: z.object({ key: z.string() }) },
      },
    },
    async () => ({ key: await pushing().publicKey() }),
  );

  api.post(
    '/push/subscriptions',
    {
      schema: {
        tags,
        operationId: 'subscribe',
        summary: "Store a browser's subscription, for as long as this sign-in lasts †",
        body: Subscription,
        response: { 204: Nothing },
      },
    },
    async ({ caller, body: { endpoint, keys, hide_text, if_stored } }, reply) => {
      const device = { endpoint, keys, hidesText: hide_text === true || undefined };
      pushing().check(device);
      if (if_stored && !subscriptions.find(caller, endpoint)) throw new HttpError(404, NO_SUBSCRIPTION);
      await subscriptions.add(caller, device);
      return reply.code(204).send();
    },
  );

  api.delete(
    '/push/subscriptions',
    {
      schema: {
        tags,
        operationId: 'unsubscribe',
        summary: 'End a subscription †',
        body: Endpoint,
        response: { 204: Nothing },
      },
    },
    async ({ caller, body }, reply) => {
      await subscriptions.remove(caller, body.endpoint);
      return reply.code(204).send();
    },
  );

  api.post(
    '/push/test',
    {
      schema: {
        tags,
        operationId: 'testPush',
        summary: "Push a test to one of the caller's subscriptions †",
        body: Endpoint,
        response: { 200: z.object({ failure: z.string().optional().describe('Why its service did not take it') }) },
      },
    },
    async ({ caller, body }) => {
      const subscription = subscriptions.find(caller, body.endpoint);
      if (!subscription) throw new HttpError(404, NO_SUBSCRIPTION);
      return { failure: await pushing().test(subscription) };
    },
  );

  api.put(
    '/pause',
    {
      schema: {
        tags,
        operationId: 'pauseNotifications',
        summary: 'Pause notifications on all devices †',
        body: z.object({ seconds: z.int().min(0).describe('0 ends the pause') }),
        response: { 200: Pause },
      },
    },
    async ({ caller, body }) => renderPause(await subscriptions.pause(caller, body.seconds * SECOND)),
  );
};
