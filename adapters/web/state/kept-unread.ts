import { recall, remember } from './storage.js';

// Rooms that were marked unread while they were open, so that being on screen does not make anything read.

const kept = new Set((recall('kept-unread', 'tab') ?? []) as string[]);

export function isKeptUnread(room: string): boolean {
  return kept.has(room);
}

export function setKeptUnread(room: string, isKept: boolean): void {
  kept[isKept ? 'add' : 'delete'](room);
  remember('kept-unread', [...kept], 'tab');
}
