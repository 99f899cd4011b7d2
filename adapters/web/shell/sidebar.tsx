import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { ICON } from '../api/base.js';
import { Count } from '../controls/count.js';
import { openDialog } from '../controls/dialog.js';
import { Icon, IconButton, type IconName } from '../controls/icon.js';
import { InviteDialog } from '../people/invite-dialog.js';
import { Avatar, Name } from '../people/person.js';
import { TalkDialog } from '../people/talk-dialog.js';
import { AddRoomDialog } from '../room/add-room-dialog.js';
import { allCalls } from '../state/attention.js';
import { type PageName, pagePath, route } from '../state/route.js';
import { isShort } from '../state/screen.js';
import { me } from '../state/users.js';
import { ConnectionState } from './connection.js';
import { RoomList } from './room-list.js';
import { Scroller } from './scroller.js';
import { sections, showsAllDirect } from './sections.js';
import { Switcher } from './switcher.js';

export function Sidebar({ isOpen }: { isOpen: boolean }): JSX.Element {
  const jump = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    if (isOpen) jump.current?.focus();
  }, [isOpen]);
  const { calling, starred, direct, olderDirect, others } = sections.value;

  return (
    <nav class="sidebar" aria-label="Rooms and pages" data-open={isOpen} data-short={isShort.value}>
      <div class="brand">
        <img src={ICON} alt="" width="26" height="26" />
        Trivium
      </div>
      <button class="jump" ref={jump} onClick={() => openDialog(<Switcher />)}>
        Go to… <kbd>{navigator.userAgent.includes('Mac') ? '⌘K' : 'Ctrl K'}</kbd>
      </button>
      {!isShort.value && <Pages />}
      {calling.length > 0 && (
        <div class="calling">
          <Scroller>
            <RoomList title="For you" rooms={calling} />
          </Scroller>
        </div>
      )}
      <Scroller>
        {isShort.value && <Pages />}
        <RoomList title="Starred" rooms={starred} />
        <RoomList title="Direct messages" rooms={direct}>
          <IconButton icon="plus" label="Message someone" onClick={() => openDialog(<TalkDialog />)} />
        </RoomList>
        {olderDirect > 0 && (
          <button class="nav-item more" onClick={() => (showsAllDirect.value = !showsAllDirect.value)}>
            {showsAllDirect.value ? 'Show fewer' : `Show ${olderDirect} more`}
          </button>
        )}
        <RoomList title="Rooms" rooms={others}>
          <IconButton icon="plus" label="Create or join a room" onClick={() => openDialog(<AddRoomDialog />)} />
        </RoomList>
        {isShort.value && <Foot />}
      </Scroller>
      {!isShort.value && <Foot />}
    </nav>
  );
}

function Pages(): JSX.Element {
  return (
    <div class="page-links">
      <PageLink page="inbox" icon="inbox" label="Inbox">
        <Count count={allCalls.value} of="unread" />
      </PageLink>
      <PageLink page="browse" icon="browse" label="Browse rooms" />
      <PageLink page="search" icon="search" label="Search" />
    </div>
  );
}

function Foot(): JSX.Element {
  return (
    <>
      <div class="page-links tools">
        {me.value.role !== 'guest' && (
          <button class="nav-item" aria-label="Invite someone" onClick={() => openDialog(<InviteDialog />)}>
            <Icon name="invite" /> Invite
          </button>
        )}
        <PageLink page="connect" icon="connect" label="Connect" />
        {me.value.role === 'admin' && <PageLink page="admin" icon="admin" label="Admin" />}
      </div>
      <a class="account" href={pagePath('settings')} aria-current={route.value.page === 'settings' && 'page'}>
        <Avatar user={me.value} />
        <span class="account-text">
          <Name user={me.value} />
          <ConnectionState />
        </span>
        <span class="unseen">Settings</span>
        <Icon name="settings" />
      </a>
    </>
  );
}

interface PageLinkProps {
  page: PageName;
  icon: IconName;
  label: string;
  children?: ComponentChildren;
}

function PageLink({ page, icon, label, children }: PageLinkProps): JSX.Element {
  return (
    <a class="nav-item" href={pagePath(page)} aria-current={route.value.page === page && 'page'}>
      <Icon name={icon} /> <bdi>{label}</bdi>
      {children}
    </a>
  );
}
