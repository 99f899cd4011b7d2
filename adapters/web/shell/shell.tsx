import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { closeDialog, openedDialog } from '../controls/dialog.js';
import { AdminPage } from '../pages/admin.js';
import { ConnectPage } from '../pages/connect.js';
import { HomePage, UnknownPage } from '../pages/nowhere.js';
import { SearchPage } from '../pages/search.js';
import { SettingsPage } from '../pages/settings.js';
import { RoomPage } from '../room/room-page.js';
import { route } from '../state/route.js';
import { isDrawerOpen, isNarrow } from '../state/screen.js';
import { ConnectionBanner } from './connection.js';
import { runShortcut } from './shortcuts.js';
import { Sidebar } from './sidebar.js';
import { Toast } from './toast.js';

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
      {isCovered && <div class="scrim" onClick={() => (isDrawerOpen.value = false)} />}
      <main inert={isCovered}>
        <ConnectionBanner />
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
