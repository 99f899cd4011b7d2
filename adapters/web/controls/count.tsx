import type { JSX } from 'preact';
import { formatCount } from '../state/readings.js';

interface Props {
  count: number;
  /** What is counted, for screen readers. */
  of: string;
  sign?: string;
  isUrgent?: boolean;
}

export function Count({ count, of, sign, isUrgent }: Props): JSX.Element | null {
  if (count === 0) return null;
  return (
    <span class={isUrgent ? 'count urgent' : 'count'} role="img" aria-label={`${formatCount(count)} ${of}`}>
      {sign}
      {formatCount(count)}
    </span>
  );
}
