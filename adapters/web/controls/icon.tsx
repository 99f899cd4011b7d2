import type { JSX } from 'preact';

const PATHS = {
  admin: 'M12 3l8 3v6c0 4.5-3.5 7.5-8 9-4.5-1.5-8-4.5-8-9V6zM9 12l2 2 4-4',
  archive: 'M3 4h18v4H3zM5 8v12h14V8M10 12h4',
  attach: 'M20 11l-8 8a5 5 0 0 1-7-7l8.5-8.5a3.4 3.4 0 0 1 5 5L10 17a1.7 1.7 0 0 1-2.5-2.5L15 7',
  browse: 'M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0M15.5 8.5l-2 5-5 2 2-5z',
  close: 'M6 6l12 12M18 6L6 18',
  connect: 'M9 3v5M15 3v5M6 8h12v3a6 6 0 0 1-12 0zM12 17v4',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  delete: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13M10 11v5M14 11v5',
  down: 'M12 5v14M6 13l6 6 6-6',
  edit: 'M4 20l1-4L16 5l3 3L8 19zM14 7l3 3',
  file: 'M6 3h8l5 5v13H6zM14 3v5h5',
  inbox: 'M3 13l3-8h12l3 8v6H3zM3 13h5l1.5 3h5l1.5-3h5',
  invite: 'M6 8a4 4 0 1 0 8 0 4 4 0 1 0-8 0M3 20c0-3 3-5 7-5s7 2 7 5M19 7v6M16 10h6',
  link: 'M9 15l6-6M11 6l1-1a5 5 0 0 1 7 7l-1 1M13 18l-1 1a5 5 0 0 1-7-7l1-1',
  lock: 'M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3',
  menu: 'M4 6h16M4 12h16M4 18h16',
  minus: 'M5 12h14',
  muted: 'M6 17v-6a6 6 0 0 1 .6-2.6M9.5 5.5A6 6 0 0 1 18 11v3M4 17h13M10 20h4M4 4l16 16',
  open: 'M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0M3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18',
  people: 'M5 8a4 4 0 1 0 8 0 4 4 0 1 0-8 0M2 20c0-3 3-5 7-5s7 2 7 5M16 4.5a4 4 0 0 1 0 7M19 16c2 1 3 2 3 4',
  pin: 'M8 4h8M9.5 4v6L6 15h12l-3.5-5V4M12 15v6',
  plus: 'M12 5v14M5 12h14',
  react: 'M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0M8 14a4.5 4.5 0 0 0 8 0M9 9.5v.5M15 9.5v.5',
  reply: 'M9 5l-5 5 5 5M4 10h9a7 7 0 0 1 7 7v2',
  room: 'M10 4L8 20M16 4l-2 16M5 9h15M4 15h15',
  search: 'M4 11a7 7 0 1 0 14 0 7 7 0 1 0-14 0M16 16l5 5',
  settings: 'M4 7h9M19 7h1M4 17h1M11 17h9M13 7a3 3 0 1 0 6 0 3 3 0 1 0-6 0M5 17a3 3 0 1 0 6 0 3 3 0 1 0-6 0',
  star: 'M12 3.5l2.6 5.6 6 .7-4.4 4.2 1.2 6L12 17l-5.4 3 1.2-6-4.4-4.2 6-.7z',
  thread: 'M4 5h16v12H10l-4 4v-4H4zM8 9h8M8 13h5',
  unread: 'M13 6H3v13h17v-8M3 7l8.5 6 3.5-2.5M17 5.5a2.5 2.5 0 1 0 5 0 2.5 2.5 0 1 0-5 0',
  up: 'M12 19V5M6 11l6-6 6 6',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick: () => void;
  /** For a button that shows and hides something. */
  isExpanded?: boolean;
  /** For one that turns something on and off. */
  isPressed?: boolean;
}

export function IconButton({ icon, label, onClick, isExpanded, isPressed }: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      aria-expanded={isExpanded}
      aria-pressed={isPressed}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
