import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { type ChangedBy, LiveQuery } from '../state/live-query.js';
import { Failed, Loading } from './placeholders.js';

/** A query that is watched while the component is there. A new `key` starts another. */
export function useQuery<Value>(ask: () => Promise<Value>, changedBy?: ChangedBy, key?: string): LiveQuery<Value> {
  const query = useMemo(() => new LiveQuery(ask, changedBy), [key]);
  useLayoutEffect(() => query.watch(), [query]);
  return query;
}

interface Showing<Value> {
  /** After a change of one's own, `refresh` shows it without waiting for the stream. */
  children: (value: Value, refresh: () => void) => ComponentChildren;
}

/** Shows the answer to a request as it is now. */
export function Answer<Value>({
  ask,
  changedBy,
  children,
}: Showing<Value> & { ask: () => Promise<Value>; changedBy: ChangedBy }): JSX.Element {
  return <QueryResult query={useQuery(ask, changedBy)}>{children}</QueryResult>;
}

/** Shows a query's answer, and until then that it is loading. A failure shows above what may now be out of date. */
export function QueryResult<Value>({ query, children }: Showing<Value> & { query: LiveQuery<Value> }): JSX.Element {
  const [answer, failure] = [query.answer.value, query.failure.value];
  return (
    <>
      {failure && <Failed message={failure.message} retry={query.refresh} />}
      {answer ? children(answer.value, query.refresh) : !failure && <Loading />}
    </>
  );
}
