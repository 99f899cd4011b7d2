import { once } from 'node:events';
import { Agent, request as httpRequest } from 'node:http';
import { text as readAll } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { formatId } from '../../adapters/sse/ids.js';
import { OPERATOR } from '../../core/index.js';
import { png } from '../support/files.js';
import { Pilcrow } from '../support/pilcrow.js';
import { TestServer } from '../support/server.js';
import { feed, INPUTS, nameAmong, SEEDS } from './rounds.js';
import { access, anyJson, anyText, furnish, roomName, smallId, userName, usually } from './values.js';

const idOf = (letter) => smallId.map((id) => formatId(letter, id));
const SUBJECTS = { channels: roomName, messages: idOf('M'), users: userName, bots: userName, blocks: userName };
/** By the name of a field in a body or a query. Any other gets text. */
const LIKELY = {
  ...Object.fromEntries(['parent', 'through', 'before', 'after'].map((name) => [name, idOf('M')])),
  ...Object.fromEntries(['limit', 'recent', 'resume_point'].map((name) => [name, smallId])),
  ...Object.fromEntries(['active', 'extended'].map((name) => [name, fc.boolean()])),
  access,
  channel: roomName,
  user: fc.oneof(userName, idOf('U')),
  role: fc.constantFrom('guest', 'member', 'admin'),
};

const encoded = (value) =>
  encodeURIComponent((typeof value === 'string' ? value : JSON.stringify(value)).toWellFormed());
const anyHeader = fc.oneof(smallId.map(String), fc.string(), anyText.map(encoded));

/** Makes the things whose ids cannot be guessed. */
async function moreSubjects(client) {
  const makers = {
    files: () => client.upload('a.png', png(2, 2)),
    invite: () => client.must('POST', '/api/invite', {}),
    hooks: (n) => client.must('POST', '/api/hooks', { name: `hook${n}`, channel: 'lobby' }),
    'app-passwords': (n) => client.must('POST', '/api/app-passwords', { name: `app${n}` }),
  };
  const subjects = {};
  for (const [name, make] of Object.entries(makers))
    subjects[name] = fc.constantFrom(...(await Promise.all([1, 2, 3].map(make))).map(({ id }) => id));
  return { ...subjects, 'sign-ins': subjects['app-passwords'] };
}

function fields(likely, names, required = []) {
  const model = Object.fromEntries(names.map((name) => [name, usually(likely[name] ?? anyText)]));
  return fc.record(model, { requiredKeys: required });
}

/** Requests for one operation of the OpenAPI document. */
function requestsFor(subjects, method, route, { parameters = [], requestBody }) {
  const likely = { ...LIKELY, files: fc.array(subjects.files, { maxLength: 2 }), picture: subjects.files };
  const named = (place) => parameters.filter((each) => each.in === place).map(({ name }) => name);
  const segment = (value) => usually(usually(value, anyText).map(encoded), fc.constantFrom('%', '%ff', '%00', '..'));
  const schema = requestBody?.content['application/json']?.schema;
  const json = schema && usually(fields(likely, Object.keys(schema.properties ?? {}), schema.required));
  return fc
    .record({
      id: segment(subjects[route.split('/')[2]] ?? anyText),
      user: segment(userName),
      emoji: segment(fc.constantFrom('👍', '❤', '❤️', '👍👍')),
      query: fields(likely, named('query')),
      headers: fc.record(Object.fromEntries(named('header').map((name) => [name, anyHeader])), { requiredKeys: [] }),
      body: usually(json?.map(JSON.stringify) ?? fc.constant(''), fc.oneof(anyJson.map(JSON.stringify), anyText)),
    })
    .map(({ query, headers, body, ...segments }) => {
      const search = Object.entries(query).map(([name, value]) => `${name}=${encoded(value)}`);
      const path = `${route.replace(/{(\w+)}/g, (_, name) => segments[name] ?? segments.id)}?${search.join('&')}`;
      return { method, path, headers, body };
    });
}

async function send(target, token, { method, path, headers, body }) {
  const content = { 'content-type': 'application/json', 'content-length': Buffer.byteLength(body) };
  const all = { ...headers, ...content, cookie: `identity=${token}` };
  const [response] = await once(httpRequest({ ...target, method, path, headers: all }).end(body), 'response');
  if (response.headers['content-type']?.startsWith('text/event-stream')) response.destroy();
  else await readAll(response);
  return response.statusCode;
}

test.each(SEEDS)('any JSON on any route gets an answer below 500 (seed %i)', async (seed) => {
  const server = await TestServer.setUp();
  const { core } = server;
  let ada = await furnish(server);
  const target = { ...server.http, agent: new Agent({ keepAlive: true }) };
  onTestFinished(() => target.agent.destroy());

  await core.moderation.setRole(OPERATOR, ada.user, 'admin');
  const subjects = { ...SUBJECTS, ...(await moreSubjects(await new Pilcrow(server).logIn('ada', 'ada'))) };
  const { paths } = await server.admin.must('GET', '/api/openapi.json');
  const operations = Object.entries(paths).flatMap(([route, methods]) =>
    Object.entries(methods).map(([method, spec]) => [`${method} ${route}`, requestsFor(subjects, method, route, spec)]),
  );
  const requests = new Map(operations);
  const anyRequest = nameAmong([...requests.keys()], /login|password/).chain((name) => requests.get(name));

  // Requests can sign their sender out, ban, demote or erase them.
  const signIn = async () => {
    if (core.directory.user(ada.user).erased) ada = { user: (await server.addUser(`ada${ada.user}`)).id };
    await core.moderation.unban(OPERATOR, ada.user);
    await core.moderation.setRole(OPERATOR, ada.user, 'admin');
    return (await core.credentials.issue(ada)).token;
  };
  const statuses = [];
  await feed(seed, INPUTS.http, anyRequest, async (batch) => {
    let token = await signIn();
    for (const request of batch) {
      const status = await send(target, token, request);
      expect(status, JSON.stringify(request)).toBeLessThan(500);
      if (status === 401) token = await signIn();
      statuses.push(status);
    }
  });
  expect(statuses.filter((status) => status < 300).length).toBeGreaterThan(statuses.length / 10);
});
