import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { siteOf } from '../api/base.js';
import { find, get, request } from '../api/request.js';
import type { Invitations, ServerDetails, Ways } from '../api/shapes.js';
import { Answer, useQuery } from '../controls/answer.js';
import { Choice } from '../controls/choice.js';
import { Copyable } from '../controls/copy.js';
import { Dialog } from '../controls/dialog.js';
import { ActionButton, Field, Form } from '../controls/form.js';
import { formatMoment } from '../controls/times.js';
import { hasPassed } from '../state/clock.js';
import { me, nameOf, userById } from '../state/users.js';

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
  const [code, setCode] = useState<string>();
  async function make(field: (name: string) => string): Promise<void> {
    const uses = Number(field('uses'));
    if (!Number.isInteger(uses)) throw new Error('Give the number of people in digits');
    const { id } = await request<{ id: string }>('POST', '/invite', { uses, expires_in: Number(field('lifetime')) });
    setCode(id);
  }
  return (
    <>
      <p>Whoever opens the link can make a member's account.</p>
      <Form action="Make link" onSubmit={make}>
        <Field label="How many people" name="uses" initial="1" />
        <Choice label="Works for" name="lifetime" options={LIFETIMES} />
      </Form>
      {code && <Link key={code} site={site} code={code} />}
      <Answer key={code} ask={() => get<Invitations>('/invites')} changedBy={['invitations']}>
        {({ invites }, refresh) => <OpenInvitations invites={invites} refresh={refresh} />}
      </Answer>
    </>
  );
}

/** It is offered for copying only while it works. */
function Link({ site, code }: { site: string; code: string }): JSX.Element {
  const { answer } = useQuery(() => find(`/invite/${code}`), ['invitations']);
  if (answer.value && !answer.value.value) return <p class="quiet">That link has been used up or revoked.</p>;
  return <Copyable label="Invitation link" text={`${site}/invite/${code}`} />;
}

function OpenInvitations({ invites, refresh }: Invitations & { refresh: () => void }): JSX.Element | null {
  const open = invites.filter(({ expires_at }) => !hasPassed(expires_at));
  if (open.length === 0) return null;
  return (
    <>
      <h3>Links that still work</h3>
      <ul class="rows">
        {open.toReversed().map(({ id, issuer, uses, expires_at }) => (
          <li key={id}>
            <span class="grows">
              For {uses} more, until {formatMoment(expires_at)}
              {issuer !== me.value.id && <bdi class="quiet clipped">by {nameOf(userById(issuer))}</bdi>}
            </span>
            <ActionButton action={() => request('DELETE', `/invite/${id}`).then(refresh)}>Revoke</ActionButton>
          </li>
        ))}
      </ul>
    </>
  );
}
