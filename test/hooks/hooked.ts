import { OPERATOR } from '../../core/index.js';
import { TestServer } from '../support/server.js';

/** Gives `{ status, headers, line }`. An object is sent as JSON, and a buffer without a type. */
export async function postTo(address, body, headers = {}) {
  const isJson = typeof body === 'object' && !Buffer.isBuffer(body) && !(body instanceof FormData);
  const response = await fetch(address, {
    method: 'POST',
    body: isJson ? JSON.stringify(body) : body,
    headers: { ...(isJson && { 'content-type': 'application/json' }), ...headers },
  });
  return { status: response.status, headers: response.headers, line: await response.text() };
}

/** A server with the webhook `alerts` in the admin's room `ops`. */
export async function hooked(options) {
  const server = await TestServer.setUp(options);
  const admin = { user: server.core.directory.findUser('admin').id };
  await server.core.rooms.create(admin, { name: 'ops', access: 'members' });
  const { token } = await server.core.hooks.add(OPERATOR, 'alerts', 'ops');
  const address = () => `${server.url}/hooks/${token}`;
  const stored = async () => (await server.admin.must('GET', '/api/channels/ops/messages?limit=1000')).messages;
  return {
    ...{ server, admin, token, address, stored },
    post: (body, headers) => postTo(address(), body, headers),
    texts: async () => (await stored()).map(({ body }) => body),
  };
}
