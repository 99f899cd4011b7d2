import { Pilcrow } from '../support/pilcrow.js';

/**
 * Takes a new server, and posts to a webhook of it. Each post is `{ body, headers?, method?, token? }`. Gives for each the
 * status, the answer if it is a success, and the messages that it made.
 */
export async function hookTour(server, posts) {
  const admin = new Pilcrow(server);
  await admin.must('POST', '/api/setup', { name: 'ada', password: 'secret' });
  const hook = await admin.must('POST', '/api/hooks', { name: 'alerts', channel: 'lobby' });
  let after = (await admin.send('lobby', 'start')).id;
  const notes = [];
  for (const { token = hook.token, ...request } of posts) {
    const response = await fetch(`${server.url}/hooks/${token}`, { method: 'POST', ...request });
    const answer = await response.text();
    const { messages } = await admin.must('GET', `/api/channels/lobby/messages?after=${after}`);
    after = messages.at(-1)?.id ?? after;
    const made = messages.map(({ body, alias, calls_all }) => ({ body, alias, calls_all }));
    notes.push({ status: response.status, ...(response.ok && { answer }), made });
  }
  return JSON.parse(JSON.stringify(notes));
}
