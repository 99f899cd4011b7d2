/** How many events to ask for at a time. */
export const PAGE_SIZE = 200;
