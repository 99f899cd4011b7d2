import type { ComponentChild } from 'preact';
import { type Block, parseMarkup, type Span } from '../../../core/syntax/index.js';
import { roomPath } from '../state/route.js';
import { CodeBlock } from './code-block.js';
import type { Marker } from './markers.js';

/** Builds elements from the grammar's blocks. No text is ever read as HTML. `text` may be only the beginning of `whole`. */
export function renderMarkup(text: string, mark: Marker, whole = text): ComponentChild {
  return parseMarkup(text).map((block, n) => {
    if (block.type !== 'code') return renderBlock(block, mark);
    const source = (): string => {
      const uncut = parseMarkup(whole)[n];
      return uncut?.type === 'code' ? uncut.text : block.text;
    };
    return <CodeBlock text={block.text} language={block.language} marked={mark(block.text, 'code')} source={source} />;
  });
}

/** The words alone, on one line. */
export function excerptOf(text: string): string {
  const words = (spans: readonly Span[]): string =>
    spans.map((span) => (span.type === 'emphasis' ? words(span.spans) : span.text)).join('');
  const lines = parseMarkup(text.slice(0, 300)).flatMap((block) => {
    if (block.type === 'code') return block.text;
    return (block.type === 'table' ? block.rows.flat() : block.lines).map(words);
  });
  return lines.join(' ').replace(/\s+/g, ' ').trim();
}

function renderBlock(block: Exclude<Block, { type: 'code' }>, mark: Marker): ComponentChild {
  if (block.type === 'table') return renderTable(block, mark);
  // The gap between blocks stands for an empty line at either end of one.
  const lines = block.lines.filter((spans, n, { length }) => spans.length > 0 || (n > 0 && n < length - 1));
  const paragraph = lines.length > 0 && (
    <p data-aligned={isAligned(lines)}>{lines.map((spans, n) => [n > 0 && '\n', renderSpans(spans, mark)])}</p>
  );
  return block.type === 'quote' ? <blockquote>{paragraph}</blockquote> : paragraph;
}

/** Columns, rulers and a traceback's carets line up only in a font of fixed width. */
function isAligned(lines: readonly Span[][]): boolean {
  const linesUp = (span: Span): boolean => span.type === 'text' && /\S {3,}\S|[-+=^~]{5}/.test(span.text);
  return lines.length > 1 && lines.some((spans) => spans.some(linesUp));
}

function renderTable(
  { rows: [heading = [], ...rows], alignments }: Block & { type: 'table' },
  mark: Marker,
): ComponentChild {
  const row = (Cell: 'th' | 'td', cells: Span[][]): ComponentChild => (
    <tr>
      {cells.map((spans, n) => (
        <Cell data-align={alignments[n]}>{renderSpans(spans, mark)}</Cell>
      ))}
    </tr>
  );
  return (
    <table tabIndex={0}>
      <thead>{row('th', heading)}</thead>
      <tbody>{rows.map((cells) => row('td', cells))}</tbody>
    </table>
  );
}

function renderSpans(spans: readonly Span[], mark: Marker): ComponentChild[] {
  // A host is named once for a run of links that lead to it.
  let named: string | undefined;
  return spans.map((span) => {
    if (span.type === 'link') {
      const host = span.host === named ? undefined : span.host;
      named = span.host;
      return renderLink({ ...span, host }, mark);
    }
    if (span.type !== 'emphasis')
      return span.type === 'code' ? <code dir="ltr">{mark(span.text, 'code')}</code> : mark(span.text, 'prose');
    const content = renderSpans(span.spans, mark);
    if (span.marker === '~~') return <s>{content}</s>;
    if (span.marker === '*') return <em>{content}</em>;
    return <strong>{span.marker === '**' ? content : <em>{content}</em>}</strong>;
  });
}

function renderLink({ text, href, host }: Span & { type: 'link' }, mark: Marker): ComponentChild {
  if (href === undefined) return mark(text, 'link');
  const isToRoom = href.startsWith(location.origin + roomPath(''));
  return (
    <>
      <a href={href} dir="auto" title={href} target={isToRoom ? undefined : '_blank'} rel="noopener noreferrer">
        {mark(text, 'link')}
      </a>
      {host && [
        ' ',
        <bdi class="quiet" dir="ltr">
          ({host})
        </bdi>,
      ]}
    </>
  );
}
