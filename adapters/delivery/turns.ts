const SLICE_MS = 4;

let sliceEndsAt: number | undefined;

/**
 * Waits for a turn to do a piece of heavy work, such as reading a page of history. However many wait, they share a
 * few milliseconds of each pass of the event loop, so live messages get through between them.
 */
export async function takeTurn(): Promise<void> {
  do {
    await new Promise(setImmediate);
    if (sliceEndsAt === undefined) {
      sliceEndsAt = performance.now() + SLICE_MS;
      setImmediate(() => (sliceEndsAt = undefined));
    }
  } while (performance.now() >= sliceEndsAt);
}
