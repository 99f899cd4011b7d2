import { useEffect, useState } from 'preact/hooks';
import type { People, User } from '../api/shapes.js';
import type { Roster } from '../state/roster.js';
import { findUsers, knowsEveryone, users } from '../state/users.js';

const PAUSE_MS = 80;

/** Those whom this tab has met, among whom are soon the best matches for the query. `total` counts all that match. */
export function useUsers(query: string | undefined): { people: User[]; total?: number } {
  const found = useFound(findUsers, knowsEveryone.value ? undefined : query);
  return { people: [...users.value.values()], total: found?.total };
}

/** Those of a room who match the query, if the roster is too long to have them all. */
export function useFoundIn(roster: Roster, query: string | undefined): People | undefined {
  return useFound((q) => roster.find(q), roster.counts.value && query ? query : undefined);
}

/** The answer to an earlier query stands until the next comes, or if that fails. */
function useFound<Answer>(find: (q: string) => Promise<Answer>, q: string | undefined): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    if (q === undefined) return undefined;
    let isLatest = true;
    const ask = async (): Promise<void> => {
      const found = await find(q).catch(() => undefined);
      if (isLatest && found) setAnswer(found);
    };
    const timer = setTimeout(() => void ask(), PAUSE_MS);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [q]);
  return q === undefined ? undefined : answer;
}
