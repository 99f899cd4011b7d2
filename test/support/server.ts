import { onTestFinished } from 'vitest';
import { launch } from '../../adapters/gateway/gateway.js';
import { argon2 } from '../../adapters/gateway/passwords.js';
import { parseSettings } from '../../adapters/gateway/settings.js';
import { OPERATOR } from '../../core/index.js';
import { Forst } from './forst.js';
import { Irc } from './irc.js';
import { Pilcrow } from './pilcrow.js';
import { newStorage } from './storage.js';
import { Tomsg } from './tomsg.js';

/** Everyone's, unless a test says otherwise. */
export const PASSWORD = 'correct horse';

/** The real time, until a test moves or stops it. In microseconds. */
export class TestClock {
  #offset = 0;
  #frozenAt = undefined;

  now() {
    return (this.#frozenAt ?? Date.now() * 1000) + this.#offset;
  }

  advance(micros) {
    this.#offset += micros;
  }

  freeze() {
    this.#frozenAt = Date.now() * 1000;
  }
}

/** A whole gateway in the test's process, on real sockets and a real database. It stops when the test ends. */
export class TestServer {
  clock = new TestClock();
  /** Every line logged. */
  logs = [];
  /** At a token cost, since most tests sign in many times. A server that the command starts has the real one. */
  passwords = argon2({ memoryCost: 64, timeCost: 1, parallelism: 1 });

  /** Takes the options of `startGateway`. It has no admin yet. */
  static async start(options = {}) {
    const storage = options.data || options.databaseUrl ? {} : await newStorage();
    const server = new TestServer({ httpPort: 0, tomsgPort: 0, rateLimit: 'off', ...storage, ...options });
    onTestFinished(() => server.stop());
    return server.start();
  }

  /** With an admin, whose signed-in client is `admin`. */
  static async setUp(options) {
    const server = await TestServer.start(options);
    server.admin = new Pilcrow(server);
    server.admin.user = await server.admin.must('POST', '/api/setup', {
      name: 'admin',
      password: PASSWORD,
      code: server.setupCode,
    });
    return server;
  }

  constructor(options) {
    this.options = options;
  }

  async start(changes = {}) {
    this.options = { ...this.options, ...changes };
    const logStream = { write: (line) => this.logs.push(JSON.parse(line)) };
    const { gateway, core } = await launch(parseSettings(this.options), {
      clock: this.clock,
      passwords: this.passwords,
      logStream,
    });
    const { url, http, tomsg, tomsgTls, tomsgSsh, irc, ircTls, setupCode } = gateway;
    return Object.assign(this, { gateway, core, url, http, tomsg, tomsgTls, tomsgSsh, irc, ircTls, setupCode });
  }

  /** A fault in the server fails the test, even if the test did not notice. */
  async stop() {
    await this.gateway?.close();
    const errors = this.logs.filter(({ level }) => level >= 50);
    if (errors.length > 0 && !this.expectsErrors)
      throw new Error(`The server logged ${JSON.stringify(errors[0], null, 2)}`);
  }

  /** On new ports, unless `changes` names them. */
  async restart(changes) {
    await this.stop();
    return this.start(changes);
  }

  /** Makes an account as the operator would. */
  addUser(name, role = 'member') {
    return this.core.accounts.add(OPERATOR, { name, password: PASSWORD }, role);
  }

  /** Gives the token. */
  async addBot(name) {
    return (await this.core.moderation.addBot(OPERATOR, name)).token;
  }

  async tomsgAs(name, version = 4) {
    return (await Tomsg.connect(this, version)).logIn(name.replaceAll(' ', '_'), PASSWORD);
  }

  async ircAs(name, capabilities) {
    return (await Irc.connect(this)).signIn(name.replaceAll(' ', '_'), PASSWORD, capabilities);
  }

  async ircGuest(nick, capabilities) {
    return (await Irc.connect(this)).signIn(nick, undefined, capabilities);
  }

  pilcrowAs(name) {
    return new Pilcrow(this).logIn(name, PASSWORD);
  }

  /** Signed in by the web cookie, and in these rooms. */
  async forstAs(name, ...rooms) {
    const { cookie } = await this.pilcrowAs(name);
    return (await Forst.connect(this, { headers: { cookie } })).start('auth-cookie', ...rooms);
  }

  async forstAsBot(token, ...rooms) {
    return (await Forst.connect(this, { query: `?token=${token}` })).start('auth-anon', ...rooms);
  }

  async forstAsGuest(...rooms) {
    return (await Forst.connect(this)).start('auth-anon', ...rooms);
  }
}
