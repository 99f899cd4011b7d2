import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { editIn } from '../state/editing.js';
import { placeAt } from '../state/places.js';
import { readOn } from '../state/readings.js';
import { hasPanel, type RoomRoute } from '../state/route.js';
import type { Timeline } from '../state/timeline.js';

/** Takes the timeline to where the reader was at this entry of the history, or else to what the route asks for. */
export function useArrival(timeline: Timeline, route: RoomRoute): void {
  // Read before the list can report a place for the new entry.
  const place = useMemo(() => placeAt(route.visit), [route]);
  const shown = useRef<RoomRoute>(undefined);

  useLayoutEffect(() => {
    const from = shown.current;
    shown.current = route;
    // Going to a room on purpose ends its being marked unread. Coming back to it, or to a panel of it, does not.
    if (!place && (!from || route.message || !(hasPanel(from) || hasPanel(route)))) readOn(route.room);
    if (from && onlyPanelChanges(from, route, place !== undefined)) return;

    const wanted = place ? undefined : route.message;
    const message = wanted ?? editIn(route.room)?.id;
    if (typeof place === 'object') timeline.showSpot(place);
    else if (message) timeline.showMessage(message);
    else timeline.showNews();
  }, [route]);
}

/** Opening or closing a panel moves nothing. */
function onlyPanelChanges(from: RoomRoute, to: RoomRoute, isReturn: boolean): boolean {
  if (from.beneath === to.visit || to.beneath === from.visit) return true;
  return !to.message && !(isReturn && from.message);
}
