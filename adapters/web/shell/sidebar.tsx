import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { ICON } from '../api/base.js';
import type { Room } from '../api/shapes.js';
import { openDialog } from '../controls/dialog.js';
import { Icon, IconButton, type IconName } from '../controls/icon.js';
import { InviteDialog } from '../people/invite-dialog.js';
import { Avatar } from '../people/person.js';
import { TalkDialog } from '../people/talk-dialog.js';
import { AddRoomDialog } from '../room/add-room-dialog.js';
import { RoomMark } from '../room/room-mark.js';
import { draftOf } from '../state/drafts.js';
import { formatCount, readingOf } from '../state/readings.js';
import { sortedRooms, titleOf } from '../state/rooms.js';
import { openRoomId, pagePath, roomPath, route } from '../state/route.js';
import { me } from '../state/users.js';
import { ConnectionState } from './connection.js';
import { Switcher } from './switcher.js';

/** A thousand rooms are drawn a hundred at a time, so that the open room does not wait for them. */
const ROOMS_AT_ONCE = 100;
const PAUSE_MS = 100;

export function Sidebar({ isOpen }: { isOpen: boolean }): JSX.Element {
  const jump = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    if (isOpen) jump.current?.focus();
  }, [isOpen]);

  return (
    <nav class="sidebar" aria-label="Rooms and pages" data-open={isOpen}>
      <div class="brand">
        <img src={ICON} alt="" width="26" height="26" />
        Trivium
      </div>
      <button class="jump" ref={jump} onClick={() => openDialog(<Switcher />)}>
        Go to… <kbd>{navigator.userAgent.includes('Mac') ? '⌘K' : 'Ctrl K'}</kbd>
      </button>
      <div class="room-lists">
        <RoomList title="Rooms" rooms={sortedRooms.value.filter(({ pair }) => !pair)}>
          <IconButton icon="plus" label="Create or join a room" onClick={() => openDialog(<AddRoomDialog />)} />
        </RoomList>
        <RoomList title="Direct messages" rooms={sortedRooms.value.filter(({ pair }) => pair)}>
          <IconButton icon="plus" label="Message someone" onClick={() => openDialog(<TalkDialog />)} />
        </RoomList>
      </div>
      <div class="page-links">
        <PageLink page="search" icon="search" label="Search" />
        {me.value.role !== 'guest' && (
          <button class="nav-item" onClick={() => openDialog(<InviteDialog />)}>
            <Icon name="invite" /> Invite someone
          </button>
        )}
        <PageLink page="connect" icon="connect" label="Connect" />
        {me.value.role === 'admin' && <PageLink page="admin" icon="admin" label="Admin" />}
      </div>
      <a class="account" href={pagePath('settings')} aria-current={route.value.page === 'settings' && 'page'}>
        <Avatar user={me.value} />
        <span class="account-text">
          <bdi class="clipped">{me.value.name}</bdi>
          <ConnectionState />
        </span>
        <span class="unseen">Settings</span>
        <Icon name="settings" />
      </a>
    </nav>
  );
}

function RoomList({
  title,
  rooms,
  children,
}: {
  title: string;
  rooms: Room[];
  children: ComponentChildren;
}): JSX.Element {
  const [drawn, setDrawn] = useState(ROOMS_AT_ONCE);
  const hasMore = drawn < rooms.length;
  useEffect(() => {
    const timer = hasMore ? setTimeout(() => setDrawn(drawn + ROOMS_AT_ONCE), PAUSE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [drawn, hasMore]);

  return (
    <>
      <div class="list-heading">
        <h2>{title}</h2>
        {children}
      </div>
      <ul aria-label={title}>
        {rooms.slice(0, drawn).map((room) => (
          <RoomLink key={room.id} room={room} />
        ))}
      </ul>
    </>
  );
}

function RoomLink({ room }: { room: Room }): JSX.Element {
  const { unread, mentions } = readingOf(room.id);
  const isOpen = openRoomId() === room.id;
  return (
    <li>
      <a class="nav-item" href={roomPath(room.id)} aria-current={isOpen && 'page'} data-unread={unread > 0}>
        <RoomMark room={room} />
        <bdi class="clipped" title={titleOf(room)}>
          {titleOf(room)}
        </bdi>
        {!isOpen && draftOf(room.id).text && (
          <span role="img" aria-label="has a draft">
            <Icon name="edit" />
          </span>
        )}
        {mentions > 0 && (
          <span class="count urgent" role="img" aria-label={`${formatCount(mentions)} mentioning you`}>
            @{formatCount(mentions)}
          </span>
        )}
        {unread > 0 && (
          <span class={room.pair ? 'count urgent' : 'count'} role="img" aria-label={`${formatCount(unread)} unread`}>
            {formatCount(unread)}
          </span>
        )}
      </a>
    </li>
  );
}

function PageLink({
  page,
  icon,
  label,
}: {
  page: 'search' | 'connect' | 'admin';
  icon: IconName;
  label: string;
}): JSX.Element {
  return (
    <a class="nav-item" href={pagePath(page)} aria-current={route.value.page === page && 'page'}>
      <Icon name={icon} /> {label}
    </a>
  );
}
