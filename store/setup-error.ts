/** A fault of the operator's set-up. Its message says what to do, so it needs no stack trace. */
export class StoreSetupError extends Error {}
