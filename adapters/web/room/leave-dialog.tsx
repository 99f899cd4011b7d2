import type { JSX } from 'preact';
import { request } from '../api/request.js';
import type { People, Room } from '../api/shapes.js';
import { Answer } from '../controls/answer.js';
import { closeDialog, Dialog } from '../controls/dialog.js';
import { Form } from '../controls/form.js';
import { goOutOf, setArchived } from '../state/room-actions.js';
import { moderates, peopleOf, titleOf } from '../state/rooms.js';
import { me } from '../state/users.js';

/** Enough of a room's people to tell whether one of them has an account. */
const FEW = 50;

export function LeaveDialog({ room }: { room: Room }): JSX.Element {
  const leave = (): Promise<void> =>
    request('POST', `/channels/${room.id}/leave`, {}).then(() => {
      closeDialog();
      goOutOf(room);
    });
  const question = (consequence: string, action = 'Leave'): JSX.Element => (
    <Form action={action} isDangerous onCancel={closeDialog} onSubmit={leave}>
      <p>{consequence}</p>
    </Form>
  );
  const wayBack = room.has_password ? 'its password, or someone in it to add you' : 'someone in it to add you';
  const succession = room.host === me.value.id ? ' Whoever has been in it the longest becomes its host.' : '';

  return (
    <Dialog title={`Leave ${titleOf(room)}?`}>
      {peopleOf(room) ? (
        question('It comes back with the next message, or when you open it again. The others still see you in it.')
      ) : room.access !== 'private' ? (
        question('You can come back from “Browse rooms”.')
      ) : (
        <Answer
          ask={() => request<People>('GET', `/channels/${room.id}/people?limit=${FEW}`)}
          changedBy={[({ type }) => type === 'people']}
        >
          {({ users = [] }) =>
            users.some(({ id, kind }) => id !== me.value.id && kind !== 'bot') ? (
              question(`It is private: to come back, you will need ${wayBack}.${succession}`)
            ) : (
              <div class="stack">
                {question(lastWords(room), 'Leave for good')}
                {moderates(room) && !room.archived && (
                  <Form action="Archive it instead" onSubmit={() => setArchived(room, true).then(closeDialog)}>
                    <p>An archived room leaves your sidebar, and you can still read and search it.</p>
                  </Form>
                )}
              </div>
            )
          }
        </Answer>
      )}
    </Dialog>
  );
}

function lastWords({ has_password }: Room): string {
  const loss = has_password ? 'Only its password would get you back to its history.' : 'You would lose its history.';
  return `You are the last person in this private room, so nobody could add you back. ${loss}`;
}
