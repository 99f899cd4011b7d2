const FIRST_MS = 500;
const LONGEST_MS = 15_000;
/** How long to wait after this many failures in a row. It is random, so that bots do not all come back at once. */
export function backoff(failures) {
    const ceiling = Math.min(LONGEST_MS, FIRST_MS * 2 ** failures);
    return ceiling * (0.25 + 0.75 * Math.random());
}
