import type { Guide, Reader } from '../contract/index.js';

export function guide({ site, isAdmin }: Reader): Guide {
  const text = 'Whatever can post to a Slack webhook can post in a room: Alertmanager, Grafana, GitLab or a script.';
  return {
    title: 'Webhooks',
    text: isAdmin ? text : `${text} An admin can make a webhook and give you its address.`,
    link: isAdmin ? { text: 'Make a webhook to get its address.', path: '/admin' } : undefined,
    snippets: [
      {
        label: 'Post through a webhook',
        text: `curl '${site}/hooks/TOKEN' -d '{"text":"Hello from a *webhook*"}'`,
        note: 'Plain text works too.',
      },
    ],
  };
}
