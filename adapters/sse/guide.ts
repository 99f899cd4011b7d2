import type { Guide, Reader } from '../contract/index.js';

export function guide({ site, room }: Reader): Guide {
  const curl = [
    `curl '${site}/api/channels/${encodeURIComponent(room).replaceAll("'", '%27')}'`,
    `-H 'Authorization: Bearer TOKEN'`,
    `-H 'Content-Type: application/json'`,
    `-d '{"body":"Hello from a script"}'`,
  ];
  return {
    title: 'HTTP',
    text: "A bot's token works on the Pilcrow API too.",
    link: { text: 'The OpenAPI document describes every route.', path: '/api/openapi.json' },
    snippets: [{ label: 'Post a message', text: curl.join(' \\\n  ') }],
  };
}
