import type { JSX } from 'preact';
import { get, request } from '../api/request.js';
import type { ServerDetails } from '../api/shapes.js';
import { Answer } from '../controls/answer.js';
import { Copyable } from '../controls/copy.js';
import { Dialog } from '../controls/dialog.js';

export function InviteDialog(): JSX.Element {
  return (
    <Dialog title="Invite someone">
      <p>Whoever opens this link can make a member's account. It works once, for 24 hours.</p>
      <Answer ask={newLink}>{(link) => <Copyable label="Invitation link" text={link} />}</Answer>
    </Dialog>
  );
}

async function newLink(): Promise<string> {
  const [{ id }, server] = await Promise.all([
    request<{ id: string }>('POST', '/invite', {}),
    get<ServerDetails>('/server'),
  ]);
  return `${server.public_url ?? location.origin}/invite/${id}`;
}
