import { type Change, Directory, type Message, type StoredFile } from '../../../core/index.js';
import type { ArchiveEntry } from '../../../store/index.js';

/** Something wrong with the line being read. */
export class Fault extends Error {}

const SECTIONS = ['head', 'record', 'file', 'message', 'event'];
const ROOMLESS_EVENTS = /^(user|blocks|pause|guest|status|listing|session|records)-/;

/** Checks that an export's entries fit together. It holds the records, as a gateway would, and nothing of the history. */
export class Consistency {
  readonly #directory = new Directory([]);
  #head = 0;
  #section = 0;
  #last = 0;
  /** Every message has one event of its own number, so the sums of both must agree. */
  #unmatched = 0n;
  /** Likewise the files that messages list, and those that are sent. */
  #unmatchedFiles = 0n;
  #file: { id: string; size: number; given: number } | undefined;

  check(entry: ArchiveEntry): ArchiveEntry {
    if ('bytes' in entry) {
      if (!this.#file) throw new Fault('bytes follow their file');
      this.#file.given += entry.bytes.length;
      return entry;
    }
    const previous = this.#endFile();
    this.#enter(SECTIONS.findIndex((section) => section in entry));
    if ('head' in entry) this.#head = entry.head.seq;
    else if ('record' in entry) this.#record(entry.record);
    else if ('file' in entry) this.#beginFile(entry.file, previous);
    else if ('message' in entry) this.#message(entry.message);
    else {
      const { seq, type, room, message } = entry.event;
      this.#advance(seq);
      if (!ROOMLESS_EVENTS.test(type) && (room === undefined || !this.#directory.findRoom(room)))
        throw new Fault('its room is not in the export');
      if (type.startsWith('message-') !== (message !== undefined))
        throw new Fault('only events about a message name one, and they all do');
      if (type === 'message-sent') this.#unmatched -= BigInt(message ?? 0);
    }
    return entry;
  }

  end(): void {
    this.#endFile();
    this.#enter(SECTIONS.length);
    if (this.#unmatchedFiles !== 0n) throw new Fault('the files and the messages that list them do not match');
    if (this.#unmatched !== 0n) throw new Fault('the messages and their message-sent events do not match');
  }

  #enter(section: number): void {
    if (section < this.#section) throw new Fault('records come first, then files, then messages, then events');
    if (section === this.#section) return;
    if (SECTIONS[this.#section] === 'record') this.#checkReferences();
    this.#section = section;
    this.#last = 0;
  }

  #record(change: Change): void {
    const directory = this.#directory;
    const { kind, key, record } = change;
    if (!record || directory.saving(kind, record).key !== key) throw new Fault('the key is not that of the record');
    if (directory.tables[kind].get(key)) throw new Fault('the record is there twice');
    directory.apply(change);
    if ('name' in record) {
      const names = kind === 'user' ? directory.userNames : directory.roomNames;
      if (names.spelt(record.name).length > 1) throw new Fault(`two ${kind}s have that name`);
    }
  }

  #checkReferences(): void {
    const directory = this.#directory;
    const { membership, session } = directory.tables;
    const rooms = [
      ...membership.all().map(({ room }) => room),
      ...session.all().flatMap(({ receives }) => (receives === 'all' ? [] : receives)),
    ];
    const missing = rooms.find((room) => !directory.findRoom(room));
    if (missing !== undefined) throw new Fault(`the records above name room ${missing}, which is not among them`);
    const users = [
      ...directory.tables.user.all().flatMap(({ blocked = [] }) => blocked),
      ...directory.tables.room.all().flatMap(({ group = [] }) => group),
    ];
    const unknown = users.find((user) => !directory.findUser(user));
    if (unknown !== undefined) throw new Fault(`the records above name user ${unknown}, who is not among them`);
  }

  #beginFile({ id, size, state }: StoredFile, previous = ''): void {
    if (id <= previous) throw new Fault('its id is not above that of the file before');
    if (state === 'sent') this.#unmatchedFiles += numberOf(id);
    this.#file = { id, size, given: 0 };
  }

  /** Gives its id. It has no bytes if the server had lost them. */
  #endFile(): string | undefined {
    const { id, size, given = 0 } = this.#file ?? {};
    if (given !== 0 && given !== size) throw new Fault('the bytes above do not add up to the size of their file');
    this.#file = undefined;
    return id;
  }

  #message({ id, room, author, files = [] }: Message): void {
    for (const file of files) this.#unmatchedFiles -= numberOf(file.id) * (file.hasPreview ? 2n : 1n);
    this.#advance(id);
    if (!this.#directory.findRoom(room)) throw new Fault('its room is not in the export');
    if (!this.#directory.findUser(author)) throw new Fault('its author is not in the export');
    this.#unmatched += BigInt(id);
  }

  #advance(seq: number): void {
    if (seq <= this.#last) throw new Fault('its number is not above that of the line before');
    if (seq > this.#head) throw new Fault("its number is above the header's head");
    this.#last = seq;
  }
}

/** The same for a file and its preview. */
function numberOf(file: string): bigint {
  return BigInt(`0x${file.slice(1, 33)}`);
}
