import { once } from 'node:events';
import { get } from 'node:http';
import { connect } from 'node:net';
import { Forst } from '../support/forst.js';
import { Irc } from '../support/irc.js';
import { tomsgOverSsh } from '../support/ssh.js';
import { Tomsg } from '../support/tomsg.js';

export const PASSWORD = 'correct horse';

/** Ways to come and talk. Each is given a person with a `web` client and `texts` to send, and gives its socket. */
export const VISITS = {
  async tomsg(server, { name }, texts) {
    const tom = await (await Tomsg.connect(server)).logIn(name, PASSWORD);
    await Promise.all(texts.map((text) => tom.send('lobby', text)));
    await tom.history('history lobby 20');
    return tom.socket;
  },

  async ssh(server, { name }, texts) {
    const sock = connect(server.tomsgSsh);
    await once(sock, 'connect');
    const tom = await (await tomsgOverSsh(server, { sock })).logIn(name, PASSWORD);
    await Promise.all(texts.map((text) => tom.send('lobby', text)));
    return sock;
  },

  async irc(server, { name }, texts) {
    const irc = await (await Irc.connect(server)).signIn(name, PASSWORD);
    await irc.ask(...texts.map((text) => `PRIVMSG #lobby :${text}`), 'HISTORY #lobby 20');
    return irc.socket;
  },

  async sse(server, { web }, texts) {
    const { resume_point: from } = await web.boot('?recent=20');
    const request = get(`${server.url}/api/events?resume_point=${from}&extended=true`, { headers: web.credentials });
    const [response] = await once(request.on('error', ignore), 'response');
    if (response.statusCode !== 200) throw new Error(`The stream got ${response.statusCode}`);
    response.on('error', ignore).resume();
    for (const text of texts) await web.send('lobby', text);
    return response.socket;
  },

  async websocket(server, person, texts) {
    const forst = await Forst.connect(server);
    ({ sessionId: person.sessionId } = await forst.must('auth-session-id', { sessionId: person.sessionId }));
    await forst.must('enter', { room: 'lobby', after: person.cursor });
    await Promise.all(texts.map((text) => forst.send('lobby', text)));
    ({ cursor: person.cursor } = await forst.must('enter', { room: 'lobby' }));
    return forst.handshake.socket;
  },

  /** Says half of something on either port, and never signs in. */
  async stranger({ tomsg, url }, _, texts) {
    const port = texts.length % 2 ? tomsg.port : Number(new URL(url).port);
    const socket = connect(port, tomsg.host).on('error', ignore).resume();
    await once(socket, 'connect');
    socket.write('GET /api/boot HT');
    return socket;
  },
};

/** Ways to go. */
export const EXITS = [
  (socket) => socket.end(),
  (socket) => socket.destroy(),
  (socket) => socket.resetAndDestroy(),
  (socket) => {
    socket.pause();
    setTimeout(() => socket.destroy(), 3000);
  },
];

function ignore() {
  // These sockets are broken on purpose.
}
