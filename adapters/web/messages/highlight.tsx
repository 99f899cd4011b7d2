import { common, createLowlight } from 'lowlight';
import type { ComponentChild } from 'preact';

// Loaded with the first block of code that names its language.

/** Some grammars take quadratic time on odd input. */
const LONGEST = 5000;

const lowlight = createLowlight(common);

type Node = ReturnType<typeof lowlight.highlight>['children'][number];

/** Builds elements from the tokens, so that no text is read as HTML. */
export function highlight(text: string, language: string): ComponentChild {
  const name = language.toLowerCase();
  return text.length <= LONGEST && lowlight.registered(name)
    ? lowlight.highlight(name, text).children.map(render)
    : text;
}

function render(node: Node): ComponentChild {
  if (node.type !== 'element') return node.type === 'text' && node.value;
  return <span class={String(node.properties.className).replaceAll(',', ' ')}>{node.children.map(render)}</span>;
}
