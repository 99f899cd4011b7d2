import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { closeDialog, openedDialog } from '../controls/dialog.js';
import { onDemand } from '../controls/on-demand.js';
import { FilePage } from '../pages/file.js';
import { HomePage, UnknownPage } from '../pages/nowhere.js';
import { SearchPage } from '../pages/search.js';
import { RoomPage } from '../room/room-page.js';
import { closeDrawer, isDrawerOpen, route } from '../state/route.js';
import { isNarrow } from '../state/screen.js';
import { ConnectionBanner } from './connection.js';
import { NotificationOffer } from './offer.js';
import { runShortcut } from './shortcuts.js';
import { Sidebar } from './sidebar.js';
import { Toast } from './toast.js';
import { UnsentNotice } from './unsent-notice.js';

// Search is not among these, since people type into it before it could have loaded.
const AdminPage = onDemand('Admin', async () => (await import('../pages/admin.js')).AdminPage);
const BrowsePage = onDemand('Browse rooms', async () => (await import('../pages/browse.js')).BrowsePage);
const ConnectPage = onDemand('Connect', async () => (await import('../pages/connect.js')).ConnectPage);
const InboxPage = onDemand('Inbox', async () => (await import('../pages/inbox.js')).InboxPage);
const SettingsPage = onDemand('Settings', async () => (await import('../pages/settings.js')).SettingsPage);

export function Shell(): JSX.Element {
  useLayoutEffect(() => {
    addEventListener('keydown', runShortcut);
    const stop = route.subscribe(closeDialog);
    return () => {
      removeEventListener('keydown', runShortcut);
      stop();
    };
  }, []);

  const isCovered = isNarrow.value && isDrawerOpen.value;
  return (
    <div class="shell">
      <Sidebar isOpen={isCovered} />
      {isCovered && <div class="scrim" onClick={closeDrawer} />}
      <main inert={isCovered}>
        <ConnectionBanner />
        <NotificationOffer />
        <UnsentNotice />
        <CurrentPage />
      </main>
      {openedDialog.value}
      <Toast />
    </div>
  );
}

function CurrentPage(): JSX.Element {
  const current = route.value;
  switch (current.page) {
    case 'room':
      return <RoomPage route={current} />;
    case 'search':
      return <SearchPage words={current.words} room={current.room} />;
    case 'file':
      return <FilePage id={current.file} />;
    case 'inbox':
      return <InboxPage />;
    case 'browse':
      return <BrowsePage />;
    case 'connect':
      return <ConnectPage />;
    case 'settings':
      return <SettingsPage />;
    case 'admin':
      return <AdminPage />;
    case 'home':
      return <HomePage />;
    default:
      return <UnknownPage />;
  }
}
