import type { Micros } from './time.js';

export interface CoreLimits {
  messageBytes: number;
  fileBytes: number;
  /** Of all one person's files, and of everyone's. */
  storageBytesPerUser: number;
  storageBytes: number;
  pageMessages: number;
  /** Of text. A page holds at least one message, however long. */
  pageBytes: number;
  sessionsPerUser: number;
  /** How many rooms one session may have entered at a time. */
  roomsEntered: number;
  /** How many rooms one guest may host. */
  roomsPerGuest: number;
  /** With more people than this present in a room, their comings and goings are not announced. */
  crowd: number;
  /** How long a session stays active after its last action. */
  activeFor: Micros;
  /** How long messages and idle rooms are kept. Without it, for ever. */
  retention?: Micros;
}
