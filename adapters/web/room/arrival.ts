import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { editIn } from '../state/editing.js';
import { placeAt } from '../state/places.js';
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
    if (!from) timeline.isKeptUnread = false;
    // Opening or closing a panel moves nothing.
    else if (place ? hasPanel(from) || !(from.message ?? route.message) : !route.message) return;

    const wanted = place ? undefined : route.message;
    const message = wanted ?? editIn(route.room)?.id;
    if (typeof place === 'object') timeline.showSpot(place);
    else if (message) timeline.showMessage(message);
    else timeline.showNews();
  }, [route]);
}
