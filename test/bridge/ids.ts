// One message has one number, which each protocol spells its own way.

export const pilcrowId = (number) => number && `M${number.toString(36).padStart(15, '0')}`;
export const forstId = (number) => number && `m${number.toString(16).toUpperCase().padStart(16, '0')}`;

/** Of an id of either of those. */
export const numberOf = (id) => id && parseInt(id.slice(1), id.startsWith('M') ? 36 : 16);
