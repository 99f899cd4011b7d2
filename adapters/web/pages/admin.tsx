import type { JSX } from 'preact';
import { Page } from '../controls/page.js';
import { Empty } from '../controls/placeholders.js';
import { me } from '../state/users.js';
import { AdminBots } from './admin-bots.js';
import { AdminHooks } from './admin-hooks.js';
import { AdminPeople } from './admin-people.js';

export function AdminPage(): JSX.Element {
  return (
    <Page title="Admin">
      {me.value.role === 'admin' ? (
        <>
          <AdminPeople />
          <AdminBots />
          <AdminHooks />
        </>
      ) : (
        <Empty icon="admin" title="This page is for admins" />
      )}
    </Page>
  );
}
