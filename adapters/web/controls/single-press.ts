import { useRef, useState } from 'preact/hooks';

// A press that was meant as one does one thing, whether the server answers before its second half or long after.

/** About the longest gap within a double click, tap or Enter. */
const DOUBLE_PRESS_MS = 500;

/** Someone who presses one of these twice means it. */
const REPEATABLE = '.icon-button, .reaction';

/** Drops the second click of a double click, also where the first has put another control under the pointer. */
export function ignoreSecondClicks(): void {
  let first: Element | null = null;
  addEventListener(
    'click',
    (event) => {
      const control = event.target instanceof Element ? event.target.closest('a, button, [role=option]') : null;
      if (event.detail < 2) first = control;
      else if (control && !(control === first && control.matches(REPEATABLE))) {
        event.preventDefault();
        event.stopImmediatePropagation();
      }
    },
    { capture: true },
  );
}

interface SinglePress {
  readonly isBusy: boolean;
  /** Does nothing while the last action runs, or just after it has worked. One that failed can be tried again at once. */
  readonly run: (action: () => Promise<unknown>) => Promise<void>;
}

export function useSinglePress(): SinglePress {
  const [isBusy, setBusy] = useState(false);
  // State changes only with the next render, which a second press may come before.
  const isRunning = useRef(false);
  async function run(action: () => Promise<unknown>): Promise<void> {
    if (isRunning.current) return;
    setBusy((isRunning.current = true));
    const doublePressOver = new Promise((resolve) => setTimeout(resolve, DOUBLE_PRESS_MS));
    try {
      await action();
      await doublePressOver;
    } finally {
      setBusy((isRunning.current = false));
    }
  }
  return { isBusy, run };
}
