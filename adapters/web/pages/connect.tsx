import type { JSX } from 'preact';
import { BASE } from '../api/base.js';
import { get } from '../api/request.js';
import type { Guides } from '../api/shapes.js';
import { Answer } from '../controls/answer.js';
import { Copyable } from '../controls/copy.js';
import { Page, Section } from '../controls/page.js';

export function ConnectPage(): JSX.Element {
  return (
    <Page title="Connect">
      <p>Your account, rooms and history are the same on all of this server's protocols.</p>
      <Answer ask={() => get<Guides>('/connect', { origin: location.origin })} changedBy={[]}>
        {({ guides, version }) => (
          <>
            {guides.map((guide) => (
              <Guide key={guide.title} {...guide} />
            ))}
            <p class="quiet">Trivium {version}</p>
          </>
        )}
      </Answer>
    </Page>
  );
}

function Guide({ title, text, link, snippets }: Guides['guides'][number]): JSX.Element {
  return (
    <Section title={title}>
      <p>
        {text}{' '}
        {link && (
          <a href={BASE + link.path} target={link.path.startsWith('/api/') ? '_blank' : undefined}>
            {link.text}
          </a>
        )}
      </p>
      {snippets.map(({ label, text, note }) => (
        <>
          <Copyable label={label} text={text} />
          {note && <p class="quiet">{note}</p>}
        </>
      ))}
    </Section>
  );
}
