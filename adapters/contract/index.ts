export type * from './adapter.js';
export * from './guide.js';
export * from './protocol.js';
export * as setting from './setting-kinds.js';
export { throughProxy } from './outbound-proxy.js';
