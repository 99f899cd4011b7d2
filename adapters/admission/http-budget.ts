import type { ServerResponse } from 'node:http';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { Refusal, type UserId } from '../../core/index.js';
import { type AnswerKind, type Budget, type Consumer, cutOff, type Reservation } from '../delivery/index.js';
import type { Site } from './site.js';

/** A shorter answer leaves in one write, which the kernel takes. */
const LONG_BYTES = 16 * 1024;

/** Puts every HTTP response through the budget for unread answers. */
export class HttpBudget {
  /** Responses that were cut off for not being read. */
  dropped = 0;
  readonly #reservations = new WeakMap<ServerResponse, Reservation>();

  constructor(
    private readonly budget: Budget,
    private readonly site: Site,
    private readonly maxWaitingPerUser: number,
  ) {}

  /** Counts each long answer of the server, on whatever route, until it is sent. */
  countAnswers(app: FastifyInstance): void {
    app.addHook('onSend', (request, reply, payload, done) => {
      const reservation = this.#reservations.get(reply.raw);
      if (typeof payload !== 'string' && !(payload instanceof Buffer)) {
        // A stream keeps what it reserved until it ends.
        done();
      } else if (payload.length < LONG_BYTES) {
        reservation?.release();
        done();
      } else {
        // A string would stay on the heap, which is far smaller than the budget may be.
        const bytes = typeof payload === 'string' ? Buffer.from(payload) : payload;
        const user = (request as { caller?: { user: UserId } | null }).caller?.user;
        if (reservation) reservation.resize(bytes.length);
        else this.#keep(reply, this.budget.hold(this.#consumerOf(reply, user), bytes.length));
        done(null, bytes);
      }
    });
  }

  /** Waits for room for a large answer that is yet to be made. */
  async reserve(reply: FastifyReply, user: UserId, kind: AnswerKind, bytes?: number): Promise<void> {
    if (this.budget.waitingFor(user) >= this.maxWaitingPerUser) {
      // A client that reads nothing would otherwise use up the connections of its address.
      reply.header('connection', 'close');
      const why = `Over the limit of ${this.maxWaitingPerUser} requests waiting for earlier answers to be read`;
      throw new Refusal('rate-limited', why, { retryAfterMs: 1000 });
    }
    const reservation = await this.budget.reserve(this.#consumerOf(reply, user), kind, bytes);
    if (reservation) this.#keep(reply, reservation);
    if (reply.request.raw.socket.destroyed) throw new Refusal('bad-request', 'The connection has closed');
  }

  #keep({ raw: response, request }: FastifyReply, reservation: Reservation): void {
    this.#reservations.set(response, reservation);
    if (request.raw.socket.destroyed) reservation.release();
    else response.once('close', reservation.release);
  }

  #consumerOf({ request: { raw } }: FastifyReply, user: UserId | undefined): Consumer {
    const { socket } = raw;
    return {
      socket,
      user,
      address: this.site.addressOf(raw),
      get isOpen() {
        return !socket.destroyed;
      },
      drop: () => {
        this.dropped++;
        cutOff(socket);
      },
    };
  }
}
