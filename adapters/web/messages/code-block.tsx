import type { ComponentChild, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { copy } from '../controls/copy.js';
import { IconButton } from '../controls/icon.js';

interface Props {
  text: string;
  language: string | undefined;
  /** The same text. If anything in it is marked, it gets no colours. */
  marked: ComponentChild;
  /** All of it, where `text` is folded. */
  source: () => string;
}

export function CodeBlock({ text, language, marked, source }: Props): JSX.Element {
  const [coloured, setColoured] = useState<{ text: string; content: ComponentChild }>();
  useEffect(() => {
    if (language === undefined || marked !== text) return;
    import('./highlight.js').then(
      ({ highlight }) => setColoured({ text, content: highlight(text, language) }),
      () => undefined,
    );
  }, [text, language]);
  return (
    <div class="code-block">
      <pre dir="ltr" tabIndex={0} data-language={language}>
        <code>{coloured?.text === text ? coloured.content : marked}</code>
      </pre>
      <IconButton icon="copy" label="Copy code" onClick={() => copy(source())} />
    </div>
  );
}
