import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { siteOf } from '../api/base.js';
import { get, request } from '../api/request.js';
import type { Invitations, ServerDetails, Ways } from '../api/shapes.js';
import { Answer } from '../controls/answer.js';
import { Choice } from '../controls/choice.js';
import { Copyable } from '../controls/copy.js';
import { Dialog } from '../controls/dialog.js';
import { Field, Form } from '../controls/form.js';
import { formatMoment } from '../controls/times.js';
import { attempt } from '../state/toast.js';
import { me, userById } from '../state/users.js';

const DAY = 86_400;
const LIFETIMES = [
  [DAY, '1 day'],
  [7 * DAY, '7 days'],
  [30 * DAY, '30 days'],
  [365 * DAY, '1 year'],
] as const;

export function InviteDialog(): JSX.Element {
  return (
    <Dialog title="Invite people">
      <Answer ask={() => Promise.all([get<Ways>('/auth'), get<ServerDetails>('/server')])} changedBy={['account']}>
        {([{ passwords, provider }, server]) =>
          passwords ? (
            <Links site={siteOf(server)} />
          ) : (
            <>
              <p>People join by signing in with {provider}. Give them this address.</p>
              <Copyable label="Address" text={siteOf(server)} />
            </>
          )
        }
      </Answer>
    </Dialog>
  );
}

function Links({ site }: { site: string }): JSX.Element {
  const [link, setLink] = useState<string>();
  async function make(field: (name: string) => string): Promise<void> {
    const uses = Number(field('uses'));
    if (!Number.isInteger(uses)) throw new Error('Give the number of people in digits');
    const { id } = await request<{ id: string }>('POST', '/invite', { uses, expires_in: Number(field('lifetime')) });
    setLink(`${site}/invite/${id}`);
  }
  return (
    <>
      <p>Whoever opens the link can make a member's account.</p>
      <Form action="Make link" onSubmit={make}>
        <Field label="How many people" name="uses" initial="1" />
        <Choice label="Works for" name="lifetime" options={LIFETIMES} />
      </Form>
      {link && <Copyable label="Invitation link" text={link} />}
      <Answer key={link} ask={() => get<Invitations>('/invites')} changedBy={['invitations']}>
        {({ invites }, refresh) => invites.length > 0 && <OpenInvitations invites={invites} refresh={refresh} />}
      </Answer>
    </>
  );
}

function OpenInvitations({ invites, refresh }: Invitations & { refresh: () => void }): JSX.Element {
  return (
    <>
      <h3>Links that still work</h3>
      <ul class="rows">
        {invites.toReversed().map(({ id, issuer, uses, expires_at }) => (
          <li key={id}>
            <span class="grows">
              For {uses} more, until {formatMoment(expires_at)}
              {issuer !== me.value.id && <bdi class="quiet clipped">by {userById(issuer).name}</bdi>}
            </span>
            <button class="button" onClick={() => attempt(request('DELETE', `/invite/${id}`).then(refresh))}>
              Revoke
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
