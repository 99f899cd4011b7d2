import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { reasonOf } from '../api/failure.js';
import { Failed, Loading } from './placeholders.js';

interface AnswerProps<Value> {
  /** Called once, and at each `askAgain`. */
  ask: () => Promise<Value>;
  children: (value: Value, askAgain: () => void) => ComponentChildren;
}

/** Shows the answer to a request, and until then that it is loading or why it failed. */
export function Answer<Value>({ ask, children }: AnswerProps<Value>): JSX.Element {
  const [outcome, setOutcome] = useState<{ value: Value } | { failure: string }>();
  const askAgain = (): void => {
    ask().then(
      (value) => setOutcome({ value }),
      (error: unknown) => setOutcome({ failure: reasonOf(error) }),
    );
  };
  useEffect(askAgain, []);

  if (!outcome) return <Loading />;
  if ('failure' in outcome) return <Failed message={outcome.failure} retry={askAgain} />;
  return <>{children(outcome.value, askAgain)}</>;
}
