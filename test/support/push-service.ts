import { createDecipheriv, createECDH, createPublicKey, hkdfSync, randomBytes, randomUUID, verify } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer as createPlainServer } from 'node:http';
import { createServer, globalAgent } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { WebSocketServer } from 'ws';
import { Inbox } from './inbox.js';

/** A stand-in for a browser's push service, on loopback. It is written from the RFCs, and shares nothing with the sender. */
export class PushService {
  /** Every request that was taken, as `{ device, headers, note }`. */
  pushes = new Inbox();
  /** Every request, taken or not. */
  tries = new Inbox();
  /** Why requests were turned away as unfit. */
  faults = [];
  /** Given each try. It may give `[status, headers, body]` in place of 201, or a promise. */
  answer = () => undefined;
  #devices = new Map();
  #servers = [];

  /** `certificate` has the files `cert` and `key`. This process trusts it from now on. */
  static async start(certificate) {
    const service = new PushService();
    const [cert, key] = [readFileSync(certificate.cert), readFileSync(certificate.key)];
    globalAgent.options.ca = [...(globalAgent.options.ca ?? []), cert];
    const server = createServer({ cert, key }, (request, response) =>
      service.#take(request, response).catch(() => response.destroy()),
    );
    service.host = await service.#listen(server);
    service.env = { ...process.env, NODE_EXTRA_CA_CERTS: certificate.cert };
    return service;
  }

  close() {
    for (const server of this.#servers) server.close().closeAllConnections();
  }

  /** What a browser would hand to the page that asked with this key. */
  newDevice(name, serverKey) {
    const [ecdh, auth] = [createECDH('prime256v1'), randomBytes(16)];
    const keys = { p256dh: ecdh.generateKeys('base64url'), auth: auth.toString('base64url') };
    return { endpoint: this.#add({ name, serverKey, ecdh, auth }), expirationTime: null, keys };
  }

  /** Subscribes a signed-in client, and gives the subscription. */
  async subscribe(client, name = client.user.name, more = {}) {
    const device = this.newDevice(name, (await client.must('GET', '/api/push')).key);
    await client.must('POST', '/api/push/subscriptions', { ...device, ...more });
    return device;
  }

  /** Serves Firefox's side too. Gives the address for `dom.push.serverURL`; `greeted` comes once it has connected. */
  async serveFirefox() {
    const server = createPlainServer();
    this.greeted = new Promise((greeted) => {
      new WebSocketServer({ server }).on('connection', (socket) => {
        const say = (packet) => socket.send(JSON.stringify(packet));
        socket.on('message', (data) => {
          const { messageType, channelID, key, uaid } = JSON.parse(data);
          const answer = { messageType, channelID, status: 200 };
          if (messageType === 'hello') greeted(say({ ...answer, uaid: uaid || randomUUID(), use_webpush: true }));
          if (messageType === 'unregister') say(answer);
          if (messageType !== 'register') return;
          const headers = { encoding: 'aes128gcm' };
          const forward = (body) =>
            say({
              messageType: 'notification',
              channelID,
              version: randomUUID(),
              headers,
              data: body.toString('base64url'),
            });
          say({ ...answer, pushEndpoint: this.#add({ name: 'firefox', serverKey: key.replace(/=+$/, ''), forward }) });
        });
      });
    });
    return `ws://${await this.#listen(server)}/`;
  }

  async #listen(server) {
    this.#servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return `127.0.0.1:${server.address().port}`;
  }

  #add(device) {
    const path = `/push/${randomUUID()}`;
    this.#devices.set(path, device);
    return `https://${this.host}${path}`;
  }

  async #take(request, response) {
    const [device, { headers }, body] = [this.#devices.get(request.url), request, await buffer(request)];
    const fault = device ? faultIn(headers, body, device.serverKey, `https://${headers.host}`) : 'no such endpoint';
    if (fault) return response.writeHead(401).end(String(this.faults.push(fault)));
    const push = {
      device: device.name,
      headers,
      get note() {
        return device.ecdh && JSON.parse(decrypt(body, device));
      },
    };
    this.tries.add(push);
    const [status = 201, more, reason] = (await this.answer(push)) ?? [];
    response.writeHead(status, more).end(reason);
    if (status !== 201) return;
    device.forward?.(body);
    this.pushes.add(push);
  }
}

/** By RFC 8030 and RFC 8292, and what Apple asks besides. */
function faultIn(headers, body, serverKey, origin) {
  const [, signed, signature, key] = /^vapid t=(\S+)\.(\S+), ?k=(\S+)$/.exec(headers.authorization) ?? [];
  if (key !== serverKey) return 'not the key that was subscribed with';
  const point = Buffer.from(key, 'base64url');
  const [x, y] = [point.toString('base64url', 1, 33), point.toString('base64url', 33)];
  const publicKey = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
  if (
    !verify(
      'sha256',
      Buffer.from(signed),
      { key: publicKey, dsaEncoding: 'ieee-p1363' },
      Buffer.from(signature, 'base64url'),
    )
  )
    return 'a bad signature';
  const { aud, exp, sub } = JSON.parse(Buffer.from(signed.split('.')[1], 'base64url'));
  const secondsLeft = exp - Date.now() / 1000;
  if (aud !== origin) return 'another audience';
  if (!(secondsLeft > 0 && secondsLeft <= 86_400)) return 'a bad expiry';
  if (!/^(mailto|https):/.test(sub) || /localhost|\.local\b/.test(sub)) return 'a bad subject';
  if (!/^\d+$/.test(headers.ttl) || !/^[\w-]{0,32}$/.test(headers.topic ?? '')) return 'a bad TTL or topic';
  return headers['content-encoding'] === 'aes128gcm' && body.length <= 4096 ? undefined : 'a bad body';
}

/** By RFC 8291. */
function decrypt(body, { ecdh, auth }) {
  const [salt, sender, sealed] = [body.subarray(0, 16), body.subarray(21, 86), body.subarray(86)];
  const derive = (...args) => Buffer.from(hkdfSync('sha256', ...args));
  const info = Buffer.concat([Buffer.from('WebPush: info\0'), ecdh.getPublicKey(), sender]);
  const secret = derive(ecdh.computeSecret(sender), auth, info, 32);
  const [key, nonce] = [
    derive(secret, salt, 'Content-Encoding: aes128gcm\0', 16),
    derive(secret, salt, 'Content-Encoding: nonce\0', 12),
  ];
  const decipher = createDecipheriv('aes-128-gcm', key, nonce).setAuthTag(sealed.subarray(-16));
  const padded = Buffer.concat([decipher.update(sealed.subarray(0, -16)), decipher.final()]);
  return padded.toString('utf8', 0, padded.lastIndexOf(2));
}
