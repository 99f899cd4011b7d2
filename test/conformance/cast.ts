import { expect } from 'vitest';
import { TestServer } from '../support/server.js';

export const HOUR = 3_600_000_000;
export const DAY = 24 * HOUR;
export const TIME = expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}Z$/);

/** A server that is set up, with these accounts. `gus` is a guest, and any other a member. */
export async function serverWith(names, options) {
  const server = await TestServer.setUp(options);
  for (const name of names) await server.addUser(name, name === 'gus' ? 'guest' : 'member');
  return server;
}

/** The same, with each of them signed in on the web, under their name. */
export async function onTheWeb(names, options) {
  const server = await serverWith(names, options);
  const clients = await Promise.all(names.map(async (name) => [name, await server.pilcrowAs(name)]));
  return { server, admin: server.admin, ...Object.fromEntries(clients) };
}

/** Gives the channel. */
export async function makeChannel(host, name, access, ...people) {
  const channel = await host.must('POST', '/api/channels', { name, access });
  for (const user of people) await host.must('POST', `/api/channels/${channel.id}/people`, { user });
  return channel;
}

export async function statusOf(client, ...request) {
  return (await client.request(...request)).status;
}

export async function channelsOf(client) {
  return (await client.boot('?recent=0')).channels.map(({ name }) => name);
}

/** The type of a Forst command's error, which must come with a reason and without data. */
export async function errorOf(client, name, data) {
  const reply = await client.ask(name, data);
  const error = expect.objectContaining({ reason: expect.stringMatching(/\w/) });
  expect(reply).toEqual({ type: 'reply', name, id: expect.any(String), result: 'error', error });
  return reply.error.type;
}

/** Moves the server's clock, and does the expiring and purging that has fallen due. */
export async function wait(server, micros) {
  server.clock.advance(micros);
  await server.core.upkeep.run();
}

export async function textsOf(client, path) {
  return (await client.must('GET', `/api${path}`)).messages.map(({ body }) => body);
}

export const EXTENDED = { query: '&extended=true' };
