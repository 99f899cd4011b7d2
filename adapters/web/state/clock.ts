import { type Signal, signal } from '@preact/signals';

/** A timer stands still while the device sleeps, so a long wait is taken in steps. */
const LOOK_EVERY_MS = 30_000;

const awaited = new Map<number, Signal<boolean>>();

/** Whether a moment is over. A component that asks is drawn again once it is. */
export function hasPassed(moment: string | number): boolean {
  const at = new Date(moment).getTime();
  return at <= Date.now() || (awaited.get(at) ?? waitFor(at)).value;
}

function waitFor(at: number): Signal<boolean> {
  const isOver = signal(false);
  const look = (): void => {
    if (at > Date.now()) setTimeout(look, Math.min(at - Date.now(), LOOK_EVERY_MS));
    else {
      awaited.delete(at);
      isOver.value = true;
    }
  };
  awaited.set(at, isOver);
  look();
  return isOver;
}
