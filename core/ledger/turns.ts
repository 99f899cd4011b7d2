import { Line } from './line.js';

// Heavy work shares a few milliseconds of each pass of the event loop, so that live messages get through between.
// Each kind waits in a lane of its own and the lanes take turns, so a flood of one kind delays no other.

const SLICE_MS = 4;
/** Enough to keep the database busy, and few enough that another's read does not queue behind them there. */
const MAX_RUNNING = 3;

export type Lane = 'commands' | 'sign-ins' | 'catching up' | 'boots' | 'searches' | 'sockets' | 'notifications';

interface Queue {
  readonly waiting: Line<() => void>;
  running: number;
}

const queues = new Map<Lane, Queue>();
let isServing = false;

/** Waits for a turn. What follows, up to its next wait for anything else, counts as that turn. */
export function takeTurn(lane: Lane): Promise<void> {
  return new Promise((resolve) => {
    enqueue(lane, resolve);
  });
}

/** Runs work that reads from the store in a turn, with only a few of its lane under way at once. It must not nest. */
export function inTurn<Result>(lane: Lane, work: () => Promise<Result>): Promise<Result> {
  return new Promise((resolve) => {
    const queue = enqueue(lane, () => {
      queue.running++;
      const result = Promise.resolve().then(work);
      resolve(
        result.finally(() => {
          queue.running--;
          if (queue.waiting.length > 0) void serve();
        }),
      );
    });
  });
}

function enqueue(lane: Lane, start: () => void): Queue {
  const queue = queues.get(lane) ?? { waiting: new Line<() => void>(), running: 0 };
  queues.set(lane, queue);
  queue.waiting.push(start);
  void serve();
  return queue;
}

/** The lane that has waited longest, which then goes to the back. */
function nextInLine(): (() => void) | undefined {
  for (const [lane, queue] of queues) {
    if (!isReady(queue)) continue;
    queues.delete(lane);
    queues.set(lane, queue);
    return queue.waiting.shift();
  }
  return undefined;
}

function isReady({ waiting, running }: Queue): boolean {
  return waiting.length > 0 && running < MAX_RUNNING;
}

async function serve(): Promise<void> {
  if (isServing) return;
  isServing = true;
  do {
    await new Promise(setImmediate);
    const sliceEndsAt = performance.now() + SLICE_MS;
    let count = [...queues.values()].reduce((sum, { waiting }) => sum + waiting.length, 0);
    for (let start; count-- > 0 && performance.now() < sliceEndsAt && (start = nextInLine());) {
      start();
      // A tick that is queued from a microtask waits for all the others, and so for the work that has just begun.
      await new Promise((resolve) => {
        process.nextTick(resolve);
      });
    }
  } while ([...queues.values()].some(isReady));
  isServing = false;
}
