import { Refusal, type UserId } from '../../core/index.js';
import { commandsIn, type Guard } from '../admission/index.js';

interface Queue {
  readonly posts: { readonly bytes: number; readonly go: () => void }[];
  /** In commands, of which a long post is several. So one limit bounds both the wait and the memory. */
  size: number;
  timer?: NodeJS.Timeout;
}

/** Posts that are over their webhook's rate wait here in order, since some senders never retry a 429. */
export class Queues {
  readonly #queues = new Map<UserId, Queue>();
  #isReleased = false;

  constructor(
    private readonly guard: Guard,
    private readonly limit: number,
  ) {}

  /** Resolves when the post may go ahead, even if its sender has hung up by then. Refuses it if the queue is full. */
  turn(hook: UserId, bytes: number): Promise<void> {
    return new Promise((go) => {
      const queue = this.#queues.get(hook) ?? { posts: [], size: 0 };
      if (queue.size >= this.limit) {
        const retryAfterMs = this.guard.timeFor(queue.size);
        throw new Refusal('rate-limited', `Over the limit of ${this.limit} waiting posts`, { retryAfterMs });
      }
      this.#queues.set(hook, queue);
      queue.size += commandsIn(bytes);
      if (queue.posts.push({ bytes, go }) === 1) this.#advance(hook, queue);
    });
  }

  /** For a stop: nothing waits any longer, so what was accepted is stored. */
  release(): void {
    this.#isReleased = true;
    for (const [hook, queue] of this.#queues) this.#advance(hook, queue);
  }

  #advance(hook: UserId, queue: Queue): void {
    clearTimeout(queue.timer);
    for (let post; (post = queue.posts[0]);) {
      const delay = this.#isReleased ? 0 : this.guard.commandDelay(hook, post.bytes);
      if (delay > 0) {
        queue.timer = setTimeout(this.#advance.bind(this, hook, queue), delay);
        return;
      }
      queue.posts.shift();
      queue.size -= commandsIn(post.bytes);
      post.go();
    }
    this.#queues.delete(hook);
  }
}
