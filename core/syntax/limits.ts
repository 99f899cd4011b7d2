// The limits without a flag that the web client has to know too.

export const MAX_FILES = 10;
/** A preview, or an account's picture. */
export const MAX_SMALL_IMAGE_BYTES = 256 * 1024;
export const MAX_DIRECT_PEOPLE = 9;
/** Unread counts stop here. */
export const MAX_COUNTED = 100;
