import { useEffect, useMemo, useRef } from 'preact/hooks';
import type { People, User } from '../api/shapes.js';
import { type ChangedBy, LiveQuery } from '../state/live-query.js';
import { Roster } from '../state/roster.js';
import { findUsers, knowsEveryone, users } from '../state/users.js';

const PAUSE_MS = 80;

/** Those whom this tab has met, among whom are soon the best matches for the query. `total` counts all that match. */
export function useUsers(query: string | undefined): { people: User[]; total?: number } {
  const found = useFound(findUsers, knowsEveryone.value ? undefined : query, [({ type }) => type === 'user']);
  return { people: [...users.value.values()], total: found?.total };
}

/** Those of a room who match the query, if the roster is too long to have them all. */
export function useFoundIn(roster: Roster, query: string | undefined): People | undefined {
  return useFound((q) => roster.find(q), roster.counts.value && query ? query : undefined, [
    ({ type }) => type === 'people',
  ]);
}

/** Asks once the typing pauses. The answer to an earlier query stands until the next comes, or if that fails. */
function useFound<Found>(
  find: (q: string) => Promise<Found>,
  q: string | undefined,
  changedBy: ChangedBy,
): Found | undefined {
  const query = useMemo(() => (q === undefined ? undefined : new LiveQuery(() => find(q), changedBy)), [q]);
  useEffect(() => {
    let stop: (() => void) | undefined;
    const timer = setTimeout(() => (stop = query?.watch()), PAUSE_MS);
    return () => {
      clearTimeout(timer);
      stop?.();
    };
  }, [query]);
  const last = useRef<Found>(undefined);
  last.current = query?.answer.value?.value ?? last.current;
  return query && last.current;
}
