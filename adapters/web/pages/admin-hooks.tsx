import type { JSX } from 'preact';
import { siteOf } from '../api/base.js';
import { get, request } from '../api/request.js';
import type { Hook, ServerDetails } from '../api/shapes.js';
import { Answer } from '../controls/answer.js';
import { Choice } from '../controls/choice.js';
import { Copyable } from '../controls/copy.js';
import { confirmFirst, Dialog, openDialog } from '../controls/dialog.js';
import { ActionButton, Field, Form } from '../controls/form.js';
import { Section } from '../controls/page.js';
import { Avatar, Name } from '../people/person.js';
import { peopleOf, sortedRooms, titleOf } from '../state/rooms.js';

export function AdminHooks(): JSX.Element {
  return (
    <Section title="Webhooks">
      <Answer
        ask={() => get<{ hooks: Hook[] }>('/hooks')}
        changedBy={['hooks', (event) => event.type === 'channel' && event.event !== 'read']}
      >
        {({ hooks }, refresh) => (
          <>
            {hooks.length === 0 && (
              <p class="quiet">There are no webhooks yet. One lets whatever can post to Slack post in a room.</p>
            )}
            <ul class="rows">
              {hooks.map((hook) => (
                <HookRow key={hook.id} hook={hook} refresh={refresh} />
              ))}
            </ul>
            <Form
              action="Make webhook"
              onSubmit={async (field, form) => {
                await issueAddress(field('name').trim(), field('room'));
                form.reset();
                refresh();
              }}
            >
              <Field label="Webhook name" name="name" />
              <RoomChoice />
            </Form>
          </>
        )}
      </Answer>
    </Section>
  );
}

function RoomChoice(): JSX.Element {
  const rooms = sortedRooms.value.filter((room) => !peopleOf(room) && !room.archived);
  return <Choice label="Posts in" name="room" options={rooms.map((room) => [room.id, titleOf(room)])} />;
}

function HookRow({ hook, refresh }: { hook: Hook; refresh: () => void }): JSX.Element {
  const { id, name, channel: room, revoked } = hook;
  function revoke(): void {
    confirmFirst({
      title: `Revoke the address of ${name}?`,
      consequence: 'Nothing more can be posted to it. Its messages stay, and you can give it a new address.',
      action: 'Revoke',
      run: () => request('DELETE', `/hooks/${id}`).then(refresh),
    });
  }
  return (
    <li aria-label={name}>
      <Avatar user={hook} />
      <span class="grows">
        <Name user={hook} />
        <span class="quiet clipped">in {room ? <bdi>{titleOf(room)}</bdi> : 'a room that is gone, or not yours'}</span>
        {revoked && <span class="tag alarming">revoked</span>}
      </span>
      {!revoked && (
        <button class="button" onClick={revoke}>
          Revoke
        </button>
      )}
      {revoked && room && (
        <ActionButton action={() => issueAddress(name, room.id).then(refresh)}>New address</ActionButton>
      )}
    </li>
  );
}

async function issueAddress(name: string, channel: string): Promise<void> {
  // The token is given only once, so nothing that can fail comes after it.
  const site = siteOf(await get<ServerDetails>('/server'));
  const { token } = await request<{ token: string }>('POST', '/hooks', { name, channel });
  const address = `${site}/hooks/${token}`;
  openDialog(
    <Dialog title={`The address of ${name}`}>
      <p>Copy it now: it is not shown again. Paste it wherever a Slack webhook URL is asked for.</p>
      <Copyable label="Address" text={address} />
      <Copyable label="Try it" text={`curl '${address}' -d '{"text":"Hello from a *webhook*"}'`} />
    </Dialog>,
  );
}
