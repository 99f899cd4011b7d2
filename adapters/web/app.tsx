import type { JSX } from 'preact';
import { Invitation } from './entrance/invitation.js';
import { SetUp } from './entrance/set-up.js';
import { SignIn } from './entrance/sign-in.js';
import { Starting } from './entrance/starting.js';
import { Shell } from './shell/shell.js';
import { route } from './state/route.js';
import { phase } from './state/session.js';

export function App(): JSX.Element {
  if (phase.value === 'starting') return <Starting />;
  if (phase.value === 'set-up') return <SetUp />;
  if (route.value.page === 'invite') return <Invitation id={route.value.invitation} />;
  return phase.value === 'signed-in' ? <Shell /> : <SignIn />;
}
