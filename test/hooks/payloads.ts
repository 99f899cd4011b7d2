// What senders post, in the shapes that their sources give it, and the text that each should become.

const LAB = 'https://gitlab.example.org/shop/api';
const TEA = 'https://git.example.org/shop/api';
const RULE = 'https://grafana.example.org/alerting/grafana/ddk3/view?orgId=1';
const SILENCE = 'https://grafana.example.org/alerting/silence/new?alertmanager=grafana&matcher=alertname%3DDiskFull';
const DOWN = '[Shop] [🔴 Down] Request failed with status code 502';
const plain = (text) => ({ type: 'plain_text', text });

export const PAYLOADS = {
  Alertmanager: {
    payload: {
      username: 'AlertManager',
      attachments: [
        {
          title: '[FIRING:2] HighLatency (api critical)',
          title_link: 'https://alerts.example.org/#/alerts?receiver=chat',
          fallback: '[FIRING:2] HighLatency (api critical) | https://alerts.example.org/#/alerts?receiver=chat',
          ...{ text: '', callback_id: '', footer: '', color: 'danger', mrkdwn_in: ['fallback', 'pretext', 'text'] },
        },
      ],
    },
    lines: ['🔴 **[FIRING:2] HighLatency (api critical)** · [link](https://alerts.example.org/#/alerts?receiver=chat)'],
  },
  Grafana: {
    payload: {
      username: 'Grafana',
      attachments: [
        {
          ...{ title: '[FIRING:1] DiskFull Storage (db_1)', fallback: '[FIRING:1] DiskFull Storage (db_1)' },
          title_link: RULE,
          text: `**Firing**\n\nValue: A=93.4, C=1\nLabels:\n - alertname = DiskFull\n - grafana_folder = Storage\n - instance = db_1\nAnnotations:\n - summary = /var is > 90% full\nSource: ${RULE}\nSilence: ${SILENCE}\n`,
          ...{ footer: 'Grafana v11.3.0', footer_icon: 'https://grafana.example.org/fav32.png', ts: 1767225600 },
          ...{ color: '#D63232', pretext: '<!here|here> <@tom>', mrkdwn_in: ['pretext'] },
        },
      ],
    },
    lines: [
      '@here @tom',
      `🔴 **[FIRING:1] DiskFull Storage (db_1)** · [link](${RULE})`,
      ...['**Firing**', '', 'Value: A=93.4, C=1', 'Labels:', ' - alertname = DiskFull', ' - grafana_folder = Storage'],
      ...[' - instance = db_1', 'Annotations:', ' - summary = /var is > 90% full'],
      ...[`Source: ${RULE}`, `Silence: ${SILENCE}`, 'Grafana v11.3.0 · 2026-01-01 00:00 UTC'],
    ],
  },
  'a push to GitLab': {
    isForm: true,
    payload: {
      username: '',
      text: `Ada Lovelace (ada) pushed to branch <${LAB}/-/commits/main|main> of <${LAB}|Shop / API> (<${LAB}/-/compare/1a...2b|Compare changes>)`,
      attachments: [
        {
          text: `<${LAB}/-/commit/9f|9f31c2aa>: Retry on 502 - Ada Lovelace\n\n<${LAB}/-/commit/2b|2b7e01d4>: Rename user_id - Tom`,
          color: '#334455',
        },
      ],
    },
    lines: [
      `Ada Lovelace (ada) pushed to branch [main](${LAB}/-/commits/main) of [Shop / API](${LAB}) ([Compare changes](${LAB}/-/compare/1a...2b))`,
      `[9f31c2aa](${LAB}/-/commit/9f): Retry on 502 - Ada Lovelace`,
      '',
      `[2b7e01d4](${LAB}/-/commit/2b): Rename user_id - Tom`,
    ],
  },
  "GitLab's pipeline": {
    isForm: true,
    payload: {
      text: '',
      attachments: [
        {
          fallback: `<${LAB}|API>: Pipeline <${LAB}/-/pipelines/81|#81> of branch main has failed in 04:12`,
          ...{ author_name: 'Ada Lovelace (ada)', author_link: 'https://gitlab.example.org/ada', author_icon: null },
          ...{ title: 'Pipeline #81 has failed in 04:12', title_link: `${LAB}/-/pipelines/81`, color: 'danger' },
          fields: [
            { title: 'Branch', value: `<${LAB}/-/commits/main|main>`, short: true },
            { title: 'Failed jobs', value: `<${LAB}/-/jobs/7|lint>, <${LAB}/-/jobs/8|unit>`, short: true },
          ],
          ...{ footer: 'API', footer_icon: null, ts: 1767225600 },
        },
      ],
    },
    lines: [
      `🔴 **[Pipeline #81 has failed in 04:12](${LAB}/-/pipelines/81)**`,
      '[Ada Lovelace (ada)](https://gitlab.example.org/ada)',
      `**Branch:** [main](${LAB}/-/commits/main)`,
      `**Failed jobs:** [lint](${LAB}/-/jobs/7), [unit](${LAB}/-/jobs/8)`,
      'API · 2026-01-01 00:00 UTC',
    ],
  },
  'a push to Gitea': {
    payload: {
      ...{ channel: '#ops', username: 'Gitea', icon_url: '', unfurl_links: 0, link_names: 0 },
      text: `[<${TEA}|shop/api>:<${TEA}/src/branch/main|main>] <${TEA}/compare/1a...2b|1 new commit> pushed by ada`,
      attachments: [
        {
          ...{ fallback: '', color: '', title: TEA, title_link: TEA },
          text: `<${TEA}/commit/2b|2b7e01d>: Escape &lt;b&gt; &amp; friends - Ada`,
        },
      ],
    },
    lines: [
      `[[shop/api](${TEA}):[main](${TEA}/src/branch/main)] [1 new commit](${TEA}/compare/1a...2b) pushed by ada`,
      TEA,
      `[2b7e01d](${TEA}/commit/2b): Escape <b> & friends - Ada`,
    ],
  },
  "Gitea's issue": {
    payload: {
      username: 'Gitea',
      text: `[<${TEA}|shop/api>] Issue closed: <${TEA}/issues/4|#4 Q&amp;A page is blank> by <https://git.example.org/tom|tom>`,
      attachments: [],
    },
    lines: [
      `[[shop/api](${TEA})] Issue closed: [#4 Q&A page is blank](${TEA}/issues/4) by [tom](https://git.example.org/tom)`,
    ],
  },
  'Uptime Kuma': {
    payload: {
      ...{ text: `Uptime Kuma Alert\n${DOWN} <!channel>`, username: 'Uptime Kuma', icon_emoji: ':bear:' },
      attachments: [
        {
          color: '#e01e5a',
          blocks: [
            { type: 'header', text: plain('Uptime Kuma Alert') },
            {
              type: 'section',
              fields: [`*Message*\n${DOWN} <!channel>`, '*Time (UTC)*\n2026-01-01 00:00:07'].map((text) => ({
                type: 'mrkdwn',
                text,
              })),
            },
            {
              type: 'actions',
              elements: [
                {
                  type: 'button',
                  text: plain('Visit Uptime Kuma'),
                  value: 'k',
                  url: 'https://up.example.org/dashboard/3',
                },
                { type: 'button', text: plain('Visit site'), value: 's', url: 'https://shop.example.org' },
              ],
            },
          ],
        },
      ],
    },
    lines: [
      '🔴 **Uptime Kuma Alert**',
      `**Message:** ${DOWN} @room`,
      '**Time (UTC):** 2026-01-01 00:00:07',
      '[Visit Uptime Kuma](https://up.example.org/dashboard/3) · [Visit site](https://shop.example.org)',
    ],
  },
};

/** The arguments of `post` with which its sender would send it. */
export function asSent({ payload, isForm }) {
  const form = String(new URLSearchParams({ payload: JSON.stringify(payload) }));
  return isForm ? [form, { 'content-type': 'application/x-www-form-urlencoded' }] : [payload];
}
