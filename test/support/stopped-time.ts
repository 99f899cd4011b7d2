import { onTestFinished, vi } from 'vitest';

/**
 * Stops the clock by which a gateway in this process refills budgets and ages connections, so that a slow machine
 * cannot outrun a limit. Timers still fire. It stays stopped until `resume`, or the end of the test.
 */
export function stopTime() {
  let now = Math.ceil(performance.now());
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => now);
  const resume = () => spy.mockRestore();
  onTestFinished(resume);
  return { advance: (ms) => (now += ms), resume };
}
