import { takeTurn } from '../../core/index.js';

/** The `preHandler` of a route that does heavy work. */
export function waitForTurn(): Promise<void> {
  return takeTurn('commands');
}
