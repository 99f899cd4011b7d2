import type {
  Change,
  Event,
  EventType,
  FileId,
  Message,
  MessageId,
  Micros,
  RoomId,
  Seq,
  Stamp,
  StoredFile,
  StoreTransaction,
} from '../core/index.js';
import { noteCalls, noteRoomCalls } from './calls.js';
import type { Sql } from './database.js';
import { attachFiles, doomFiles, dropFiles, saveFile } from './files.js';
import { noteReactor } from './reactions.js';
import { Reader } from './reader.js';
import {
  EVENT_COLUMNS,
  eventValues,
  extrasValue,
  listValue,
  mentionsValue,
  MESSAGE_COLUMNS,
  messageValues,
  type StoredEvent,
  toStored,
} from './rows.js';
import { termsValue } from './search-index.js';
import { countReplies, cutThreads, uncountReply } from './threads.js';

/** The store's writes, in SQL that both databases take. */
export class Writer extends Reader<Sql> implements StoreTransaction {
  async append(events: readonly Event[]): Promise<void> {
    await this.insertMessages(events.filter((event) => event.type === 'message-sent').map(({ message }) => message));
    await this.insertEvents(events.map(toStored));
    for (const event of events) {
      if (event.type === 'records-changed') await this.changeRecords(event.changes);
      else if (event.type === 'message-edited' || event.type === 'message-deleted') await this.#rewrite(event.message);
      else if (event.type === 'message-reacted') await this.#recount(event.message);
    }
    const last = events.at(-1);
    if (last) await this.setHead(last);
  }

  saveFile(file: StoredFile): Promise<void> {
    return saveFile(this.sql, file);
  }

  dropFiles(ids: readonly FileId[]): Promise<void> {
    return dropFiles(this.sql, ids);
  }

  async rewriteEvents(events: readonly Event[]): Promise<void> {
    for (const { seq, details } of events.map(toStored)) {
      await this.sql.run('UPDATE events SET details = ? WHERE seq = ?', JSON.stringify(details), seq);
    }
  }

  clearAliases(messages: readonly Seq[]): Promise<void> {
    return this.sql.run(`UPDATE messages SET alias = NULL WHERE ${this.inList('id')} AND alias IS NOT NULL`, messages);
  }

  async purgeMessages(ids: readonly MessageId[]): Promise<void> {
    if (ids.length === 0) return;
    await cutThreads(this.sql, ids);
    await this.sql.run(`DELETE FROM messages WHERE ${this.inList('id')}`, ids);
    await this.sql.run(`DELETE FROM events WHERE ${this.inList('seq')}`, ids);
    await this.sql.run(`DELETE FROM events WHERE ${this.inList('message')} AND message <> seq`, ids);
  }

  async purgeEvents(
    type: EventType,
    { before, misdatedFrom }: { before: Micros; misdatedFrom: Micros },
    limit: number,
  ): Promise<Seq | undefined> {
    const due = `FROM events
       WHERE seq IN (SELECT seq FROM events WHERE type = ? AND message IS NULL AND at < ? ORDER BY seq LIMIT ?)
         AND at < ?`;
    const parameters = [type, misdatedFrom, limit, before];
    const [found] = await this.sql.all<{ last: Seq | null }>(`SELECT max(seq) AS last ${due}`, ...parameters);
    if (!found?.last) return undefined;
    await this.sql.run(`DELETE ${due}`, ...parameters);
    return found.last;
  }

  async purgeRoom(room: RoomId): Promise<void> {
    await this.sql.run('DELETE FROM events WHERE room = ?', room);
  }

  /** Their messages must be there already. */
  async insertEvents(events: readonly StoredEvent[]): Promise<void> {
    await this.sql.insert('events', EVENT_COLUMNS, events.map(eventValues));
    for (const event of events) if (event.type === 'message-reacted') await noteReactor(this.sql, event);
  }

  async insertMessages(messages: readonly Message[]): Promise<void> {
    const rows = messages.map((message) => [...messageValues(message), termsValue(message)]);
    await this.sql.insert('messages', [...MESSAGE_COLUMNS, 'terms'], rows);
    await noteRoomCalls(this.sql, messages);
    await countReplies(this.sql, messages);
    for (const message of messages) if (message.files) await attachFiles(this.sql, message);
    await this.#index(messages);
  }

  async changeRecords(changes: readonly Change[]): Promise<void> {
    const keyOf = ({ kind, key }: Change): string => `${kind}/${key}`;
    await this.sql.run(`DELETE FROM records WHERE ${this.inList('key')}`, changes.map(keyOf));
    const rows = changes.flatMap((change) => (change.record ? [[keyOf(change), JSON.stringify(change)]] : []));
    await this.sql.insert('records', ['key', 'entry'], rows);
  }

  async setHead({ seq, at }: Stamp): Promise<void> {
    await this.sql.run('UPDATE head SET seq = ?, at = ?', seq, at);
  }

  /** Removes everything. */
  async clear(): Promise<void> {
    await this.sql.dialect.clearIndex(this.sql);
    for (const table of [
      'events',
      'messages',
      'calls',
      'room_calls',
      'threads',
      'reactions',
      'files',
      'file_totals',
      'records',
    ])
      await this.sql.run(`DELETE FROM ${table}`);
  }

  #recount({ id, reactions }: Message): Promise<void> {
    return this.sql.run('UPDATE messages SET reactions = ? WHERE id = ?', listValue(reactions), id);
  }

  /** Stores an edit or a deletion. The wording that an edit replaces moves to the event that brought it. */
  async #rewrite(message: Message): Promise<void> {
    const { id, text, thread, edited, deleted, callsAll = null } = message;
    if (deleted) {
      const erase = 'UPDATE events SET old_text = NULL, old_mentions = NULL';
      if (edited) await this.sql.run(`${erase} WHERE seq = ? OR (message = ? AND message <> seq)`, id, id);
      await doomFiles(this.sql, id);
      await this.sql.run('DELETE FROM reactions WHERE message = ?', id);
    } else {
      await this.sql.run(
        `UPDATE events SET (old_text, old_mentions) = (SELECT text, mentions FROM messages WHERE id = ?)
         WHERE seq = (SELECT coalesce(edited_seq, id) FROM messages WHERE id = ?)`,
        id,
        id,
      );
    }
    await this.sql.dialect.unindex(this.sql, [id]);
    await this.sql.run('DELETE FROM calls WHERE message = ?', id);
    if (!callsAll) await this.sql.run('DELETE FROM room_calls WHERE message = ?', id);
    await this.sql.run(
      `UPDATE messages
       SET text = ?, mentions = ?, terms = ?, calls_all = ?, files = ?, reactions = ?, extras = ?,
         edited_seq = ?, edited_at = ?, deleted_seq = ?, deleted_at = ?
       WHERE id = ?`,
      ...[text, mentionsValue(message), termsValue(message), callsAll],
      ...[listValue(message.files), listValue(message.reactions), extrasValue(message)],
      ...[edited?.seq ?? null, edited?.at ?? null, deleted?.seq ?? null, deleted?.at ?? null, id],
    );
    if (deleted && thread) await uncountReply(this.sql, thread);
    await this.#index([message]);
  }

  async #index(messages: readonly Message[]): Promise<void> {
    await noteCalls(this.sql, messages);
    const live = messages.filter(({ deleted }) => !deleted).map(({ id }) => id);
    if (live.length > 0) await this.sql.dialect.index(this.sql, live);
  }
}
