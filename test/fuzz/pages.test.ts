import { once } from 'node:events';
import { Agent, request as httpRequest } from 'node:http';
import { text as readAll } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Visitor, withProvider } from '../sign-on/provider.js';
import { feed, INPUTS, SEEDS } from './rounds.js';
import { anyText, textOf, usually } from './values.js';

// The routes that the OpenAPI document lacks, and the headers that we read ourselves.

const MARK = '<i>';
const ROUTES = ['/', '/rooms/', '/assets/', '/healthz', '/metrics', '/ws', '/hooks/', '/api/openapi.json'];
const SIGN_ON = ['/auth/oidc', '/auth/oidc/callback', '/auth/oidc/name', '/auth/link/', '/auth/style.css'];

const escaped = (text) => encodeURIComponent(text.toWellFormed());
const inHeader = (text) => text.replace(/[^ -~]/g, '').slice(0, 500);
const marked = fc.oneof(anyText, textOf(MARK, '/', '//', '\\', 'http://a.invalid'));
const HEADERS = {
  range: textOf('bytes=', '-', ',', '0', '9'),
  cookie: textOf('identity=', ';', '%', '"', '=', '.'),
  origin: textOf('http://', 'null', '[', ':', 'a'),
  authorization: textOf('Bearer', ' ', 'Basic', 'a'),
  'accept-encoding': textOf('gzip', 'br', ';q=', '0', ','),
  'user-agent': textOf('Firefox/', 'Android', MARK),
  'if-none-match': textOf('"', 'W/', '*', ','),
  'x-forwarded-for': textOf('10.0.0.1', '::1', ',', '[', ']', ':', '"'),
  'x-forwarded-host': textOf('a', ':', ',', '[', MARK),
  'x-forwarded-proto': textOf('https', ','),
};

test.each(SEEDS)('any request for a page gets an answer below 500 that is safe to show (seed %i)', async (seed) => {
  const scene = await withProvider({ trustProxy: true });
  const { server, admin, idp } = scene;
  const { file } = await admin.sendFile('lobby', 'plan.txt', 'a plan');
  const visitor = new Visitor(scene);
  const state = new URL((await visitor.begin()).next).searchParams.get('state');
  const cookie = [admin.cookie, ...Array.from(visitor.jars.own, (pair) => pair.join('='))].join('; ');
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => agent.destroy());

  const fields = { state: usually(fc.constant(state), marked), iss: usually(fc.constant(idp.url), marked) };
  for (const name of ['code', 'error', 'error_description', 'return_to', 'name']) fields[name] = marked;
  const anyRequest = fc.record({
    method: usually(fc.constantFrom('GET', 'GET', 'POST'), fc.constantFrom('HEAD', 'PUT', 'OPTIONS')),
    route: fc.constantFrom(...ROUTES, ...SIGN_ON, ...SIGN_ON, file.url, file.url),
    rest: fc.oneof(marked.map(escaped), fc.constantFrom('%', '../..')),
    query: fc.record(fields, { requiredKeys: [] }).map((given) => new URLSearchParams(given).toString().slice(0, 6000)),
    headers: fc.record(Object.fromEntries(Object.entries(HEADERS).map(([name, text]) => [name, text.map(inHeader)])), {
      requiredKeys: [],
    }),
  });
  const statuses = new Set();
  await feed(seed, INPUTS.page, anyRequest, async (batch) => {
    for (const { method, route, rest, query, headers } of batch) {
      const path = `${route}${route.endsWith('/') ? rest.slice(0, 2000) : ''}?${query}`;
      const all = { cookie, accept: 'text/html', 'content-type': 'application/x-www-form-urlencoded', ...headers };
      const request = httpRequest({ ...server.http, agent, method, path, headers: all });
      const [response] = await once(request.end(method === 'POST' ? query : undefined), 'response');
      const [body, about] = [await readAll(response), JSON.stringify({ method, path, headers })];
      const { location = '/', 'content-type': type = '' } = response.headers;
      expect(response.statusCode, about).toBeLessThan(500);
      if (type.includes('html')) expect(body, about).not.toContain(MARK);
      expect([server.url, idp.url], about).toContain(new URL(location, server.url).origin);
      statuses.add(response.statusCode);
    }
  });
  expect([...statuses]).toEqual(expect.arrayContaining([200, 400, 404]));
});
