// The in-memory servers that Trivium is compared with, each as its own guide would write it.
import { createServer } from 'node:http';

const SERVERS = {
  async socketIo(http) {
    const { Server } = await import('socket.io');
    // The generator does not answer pings.
    const io = new Server(http, { pingInterval: 3_600_000 });
    io.on('connection', (socket) => {
      if (socket.handshake.auth.room) socket.join(socket.handshake.auth.room);
      socket.on('say', (room, text) => io.to(room).emit('said', { room, from: socket.id, text }));
    });
  },

  async fastify(http) {
    const { fastify } = await import('fastify');
    const app = fastify({ serverFactory: (handle) => http.on('request', handle) });
    app.post('/api/channels/:id', async ({ params, body }) => ({ channel: params.id, body: body.body }));
    await app.ready();
  },

  /** Streams a body to a flushed file, and back. */
  async files(http) {
    const [{ createReadStream, createWriteStream }, { pipeline }] = [
      await import('node:fs'),
      await import('node:stream/promises'),
    ];
    const path = process.argv[3];
    http.on('request', async (request, response) => {
      if (request.method === 'GET') return pipeline(createReadStream(path), response);
      await pipeline(request, createWriteStream(path, { flush: true }));
      response.writeHead(201).end('{"url":"/"}');
    });
  },

  async ws(http) {
    const { WebSocketServer } = await import('ws');
    const rooms = new Map();
    new WebSocketServer({ server: http }).on('connection', (socket, { url }) => {
      const joined = url.slice(1);
      rooms.set(joined, (rooms.get(joined) ?? new Set()).add(socket));
      socket.on('error', () => undefined).on('close', () => rooms.get(joined).delete(socket));
      socket.on('message', (data) => {
        for (const listener of rooms.get(JSON.parse(data).room)) listener.send(data, { binary: false });
      });
    });
  },
};

const http = createServer();
await SERVERS[process.argv[2]](http);
http.listen({ host: '127.0.0.1', port: 0, backlog: 4096 }, () => process.send(http.address().port));
process.on('disconnect', () => process.exit());
