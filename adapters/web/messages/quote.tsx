import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { withoutDirectionControls } from '../../../core/syntax/index.js';
import { Icon } from '../controls/icon.js';
import { Name } from '../people/person.js';
import { connection } from '../state/live.js';
import { quoteOf } from '../state/quotes.js';
import { userById } from '../state/users.js';
import { excerptOf } from './markup.js';

/** One line of the message that is replied to. */
export function Quote({ id }: { id: string }): JSX.Element {
  const quoted = useMemo(() => quoteOf(id), [id, connection.value]).value;
  const excerpt = useMemo(
    () =>
      typeof quoted === 'object' && (excerptOf(quoted.body) || withoutDirectionControls(quoted.files?.[0]?.name ?? '')),
    [quoted],
  );
  return (
    <>
      <Icon name="reply" />
      <span class="unseen">In reply to </span>
      {typeof quoted === 'object' && <Name user={userById(quoted.sender)} alias={quoted.alias} />}
      <bdi class="clipped">{quoted === 'gone' ? <i>Deleted message</i> : excerpt || '…'}</bdi>
    </>
  );
}
