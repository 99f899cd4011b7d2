export { browserOf } from './browser.js';
export { Buckets } from './buckets.js';
export { logFailure, refusalFor } from './failures.js';
export { commandsIn, Guard, networkOf } from './guard.js';
export { HttpBudget } from './http-budget.js';
export { HTTP_STATUS, PLAIN_TEXT, refuseOnSocket, retryAfter, sendLine, sendRefusal } from './http-refusal.js';
export { unlockRoom } from './room-passwords.js';
export * from './site.js';
export { isUnhurried, withoutHurry } from './unhurried.js';
