import { useEffect, useState } from 'preact/hooks';
import type { People, User, Users } from '../api/shapes.js';
import type { Roster } from '../state/roster.js';
import { getWithUsers, knowsEveryone, users } from '../state/users.js';

const PAUSE_MS = 80;
const MOST_FOUND = 100;

/** Those whom this tab has met, among whom are soon the best matches for the query. `total` counts all that match. */
export function useUsers(query: string): { people: User[]; total?: number } {
  const found = useFound<Users>('/users', knowsEveryone.value ? undefined : query);
  return { people: [...users.value.values()], total: found?.total };
}

/** Those of a room who match the query, if the roster is too long to have them all. */
export function useFoundIn(roster: Roster, query: string | undefined): People | undefined {
  return useFound<People>(roster.path, roster.counts.value && query ? query : undefined);
}

/** The answer to an earlier query stands until the next comes, or if that fails. */
function useFound<Answer extends { users?: User[] }>(path: string, q: string | undefined): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    if (q === undefined) return undefined;
    let isLatest = true;
    const ask = async (): Promise<void> => {
      const found = await getWithUsers<Answer>(path, { q, limit: MOST_FOUND }).catch(() => undefined);
      if (isLatest && found) setAnswer(found);
    };
    const timer = setTimeout(() => void ask(), PAUSE_MS);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [path, q]);
  return q === undefined ? undefined : answer;
}
