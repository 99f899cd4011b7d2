// Stands in for @node-rs/argon2, whose exports are those of its add-on.
import { loadAddOn } from './add-on.js';

export const { hash, verify } = loadAddOn('argon2.node');
