import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { onTestFinished } from 'vitest';
import { PLAIN_HOST } from './chromium.js';

/** A reverse proxy before a test server, on a host that is no secure context. It answers 502 while the server is down. */
export class Proxy {
  /** Every request, as "METHOD /path?query". */
  requests = [];
  /** The event streams that are open. */
  streams = new Set();
  /** The bytes of every answer's body, as they came from the server. */
  bytes = 0;
  /** Given each request as above. It may give a status to answer with, `'lose-answer'`, or a promise to wait for. */
  interfere = () => undefined;
  #holds = new Set();

  /** With `stripped`, it takes that path off each request, as some proxies do. */
  static async before(server, stripped = '') {
    const proxy = new Proxy();
    const http = createServer((request, response) => void proxy.#relay(request, response));
    await once(http.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => http.close().closeAllConnections());
    return Object.assign(proxy, { server, stripped, url: `http://${PLAIN_HOST}:${http.address().port}` });
  }

  count(start) {
    return this.requests.filter((line) => line.startsWith(start)).length;
  }

  /** Keeps back the next answer to a request that has this text in it. Once the server has given it, gives its release. */
  holdAnswer(text) {
    return new Promise((held) => this.#holds.add({ text, held }));
  }

  /** Stops forwarding on the open streams, without closing them. */
  stall() {
    for (const { answer } of this.streams) answer.unpipe().pause();
  }

  unstall() {
    for (const { answer, response } of this.streams) answer.pipe(response);
  }

  cutStreams() {
    for (const { response } of this.streams) response.destroy();
  }

  async #relay(request, response) {
    const { method, headers, url } = request;
    this.requests.push(`${method} ${url}`);
    const fault = await this.interfere(`${method} ${url}`);
    const refuse = (status) => response.writeHead(status, { 'content-type': 'text/html' }).end('<h1>Proxy error</h1>');
    if (typeof fault === 'number') return refuse(fault);

    const hold = [...this.#holds].find(({ text }) => `${method} ${url}`.includes(text));
    this.#holds.delete(hold);
    const upstream = forward(
      `${this.server.url}${url.slice(this.stripped.length)}`,
      { method, headers, agent: false },
      async (answer) => {
        if (fault === 'lose-answer') return refuse(504);
        answer.on('error', () => response.destroy());
        if (hold) await new Promise(hold.held);
        response.writeHead(answer.statusCode, answer.headers).flushHeaders();
        answer.on('data', (chunk) => (this.bytes += chunk.length));
        answer.pipe(response);
        if (!answer.headers['content-type']?.startsWith('text/event-stream')) return;
        const stream = { answer, response };
        this.streams.add(stream);
        response.on('close', () => this.streams.delete(stream));
      },
    );
    upstream.on('error', () => (response.headersSent ? response.destroy() : refuse(502)));
    response.on('close', () => upstream.destroy());
    request.pipe(upstream);
  }
}
