import MarkdownIt, { type Token } from 'markdown-it';
import { type ComponentChild, h } from 'preact';
import type { Marker } from './markers.js';

const MAX_DEPTH = 24;
const ONLY_SYNTAX = /^[\s>*+`~-]*$/;
const SAFE_LINK = /^(https?:\/\/|mailto:)/i;

// In chat, `# 1`, `---`, `&lt;` and an indented line mean themselves. An image would load from another host.
const parser = new MarkdownIt({ html: false, breaks: true, linkify: true });
parser.disable(['heading', 'lheading', 'hr', 'code', 'reference', 'entity', 'image']);
parser.validateLink = (url) => SAFE_LINK.test(url);

/** Builds elements from the parser's tokens. No text is ever read as HTML. */
export function renderMarkdown(text: string, mark: Marker): ComponentChild {
  const tokens = parser.parse(text, {});
  // A lone `>` would show nothing, and emphasis a thousand deep would overflow the stack.
  if (ONLY_SYNTAX.test(text) || tokens.some(isTooDeep)) return <p>{mark(text)}</p>;
  return build(tokens.values(), mark);
}

function isTooDeep({ level, children }: Token): boolean {
  return level > MAX_DEPTH || children?.some(isTooDeep) === true;
}

/** The words alone, on one line. */
export function excerptOf(text: string): string {
  const words = (token: Token): string =>
    token.children?.map(words).join('') ?? (token.content || (token.type.endsWith('break') ? ' ' : ''));
  return parser.parse(text.slice(0, 300), {}).map(words).join(' ').replace(/\s+/g, ' ').trim();
}

/** Takes tokens up to the one that closes the element which is being built. */
function build(tokens: Iterator<Token, undefined>, mark: Marker): ComponentChild[] {
  const nodes: ComponentChild[] = [];
  for (let token = tokens.next().value; token && token.nesting !== -1; token = tokens.next().value) {
    if (token.nesting === 0) nodes.push(leaf(token, mark));
    else nodes.push(branch(token, build(tokens, token.tag === 'a' ? String : mark)));
  }
  return nodes;
}

function leaf(token: Token, mark: Marker): ComponentChild {
  switch (token.type) {
    case 'inline':
      return build((token.children ?? []).values(), mark);
    case 'softbreak':
    case 'hardbreak':
      return <br />;
    case 'code_inline':
      return <code dir="ltr">{token.content}</code>;
    case 'fence':
      return (
        <pre dir="ltr" tabIndex={0}>
          <code>{token.content}</code>
        </pre>
      );
    default:
      return mark(token.content);
  }
}

function branch(token: Token, children: ComponentChild[]): ComponentChild {
  if (token.hidden) return children;
  switch (token.tag) {
    case 'a':
      return link(String(token.attrGet('href')), children);
    case 'table':
      return <table tabIndex={0}>{children}</table>;
    case 'ol':
      return <ol start={Number(token.attrGet('start') ?? 1)}>{children}</ol>;
    default:
      return h(token.tag, null, children);
  }
}

function link(href: string, children: ComponentChild[]): ComponentChild {
  const isToRoom = href.startsWith(`${location.origin}/rooms/`);
  return (
    <a href={href} title={href} target={isToRoom ? undefined : '_blank'} rel="noopener noreferrer">
      {children}
    </a>
  );
}
