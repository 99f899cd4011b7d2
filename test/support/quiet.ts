/** For a store that is opened without a gateway. */
export const QUIET = { info: () => undefined, warn: () => undefined };
