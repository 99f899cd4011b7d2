const SLICE_MS = 4;

const waiting: (() => void)[] = [];
let isServing = false;

/**
 * Waits for a turn to do a piece of heavy work, such as reading a page of history. However many wait, they share a
 * few milliseconds of each pass of the event loop, first come first served, so live messages get through between them.
 */
export function takeTurn(): Promise<void> {
  if (!isServing) void serve();
  return new Promise((resolve) => waiting.push(resolve));
}

async function serve(): Promise<void> {
  isServing = true;
  do {
    await new Promise(setImmediate);
    const sliceEndsAt = performance.now() + SLICE_MS;
    for (let count = waiting.length; count > 0 && performance.now() < sliceEndsAt; count--) {
      waiting.shift()?.();
      // A tick that is queued from a microtask waits for all the others, and so for the work that has just begun.
      await new Promise((resolve) => {
        process.nextTick(resolve);
      });
    }
  } while (waiting.length > 0);
  isServing = false;
}
