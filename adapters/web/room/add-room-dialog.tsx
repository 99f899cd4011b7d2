import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Failure } from '../api/failure.js';
import { Dialog } from '../controls/dialog.js';
import { Field, Form } from '../controls/form.js';
import { roomsCalled, wantJoinable } from '../state/joinable.js';
import { createRoom, joinRoom } from '../state/room-actions.js';
import { pagePath } from '../state/route.js';
import { me } from '../state/users.js';
import { AccessChoice, JoiningChoice } from './access-choice.js';

export function AddRoomDialog(): JSX.Element {
  const [isJoining, setJoining] = useState(false);
  return (
    <Dialog title={isJoining ? 'Join a room' : 'Create a room'}>
      {isJoining ? <Join /> : <Create />}
      <div class="dialog-foot">
        <button class="link-button" onClick={() => setJoining(!isJoining)}>
          {isJoining ? 'Create a room instead' : 'Join a room instead'}
        </button>
      </div>
    </Dialog>
  );
}

/** The mark that the page puts before a room's name is no part of it. */
function withoutHash(typed: string): string {
  return typed.replace(/^\s*[#＃]+(?=\s*\S)/, '').trim();
}

/** A room that was made elsewhere may have the mark in its name. A name comes before a title. */
async function joinByName(typed: string, password?: string): Promise<void> {
  let refusal: unknown;
  for (const name of new Set([typed, withoutHash(typed)])) {
    try {
      await joinRoom(name, password);
      return;
    } catch (error) {
      if (Failure.from((refusal = error)).status !== 404) throw error;
    }
  }
  const titled = roomsCalled(withoutHash(typed));
  if (titled.length > 1)
    throw new Error(
      `Several rooms have that title; give one of ${titled.map(({ handle }) => `#${handle}`).join(', ')}`,
    );
  if (!titled[0]) throw refusal;
  await joinRoom(titled[0].id);
}

function Create(): JSX.Element {
  function create(field: (name: string) => string): Promise<void> {
    const access = field('access');
    return createRoom({
      name: withoutHash(field('name')),
      access,
      optional: access !== 'private' && field('optional') !== '',
    });
  }
  return (
    <Form action="Create room" onSubmit={create}>
      <Field label="Room name" name="name" wantsFocus />
      <AccessChoice initial={me.value.role === 'guest' ? 'private' : 'members'} />
      <JoiningChoice isOptional={false} />
    </Form>
  );
}

function Join(): JSX.Element {
  useLayoutEffect(wantJoinable, []);
  return (
    <Form action="Join room" onSubmit={(field) => joinByName(field('name').trim(), field('password') || undefined)}>
      <p>
        <a href={pagePath('browse')}>Browse the rooms</a> that are open to you, or name one.
      </p>
      <Field label="Room name" name="name" wantsFocus />
      <Field label="Room password" name="password" hint="If it has one." isOptional />
    </Form>
  );
}
