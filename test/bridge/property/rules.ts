/** Who may be in which room and do what there, written from the manual and sharing nothing with the core. */
export class Rules {
  roles = { admin: 'admin', bob: 'member', cat: 'member', gus: 'guest' };
  guests = 'limited';
  /** Each `{ name, id, access, host, standing, optional, archived, title, people, notify, since, isDeleted }`. */
  rooms = [];
  /** Each `{ id, room, author, text, parent, called, isPinned, isDeleted, isPurged }`, by the server's number. */
  messages = [];
  /** Each "blocker blocked". */
  blocks = new Set();
  /** The last message before each account. */
  signedUpAt = {};
  /** Each "user id" of a message that raced with that user's coming into its room, so that it may be news or not. */
  raced = new Set();

  isTrusted(user) {
    return this.roles[user] !== 'guest' || this.guests === 'trusted';
  }

  roleAdmits(user, { access }) {
    return access === 'open' || (access === 'members' && this.isTrusted(user));
  }

  isIn(user, room) {
    const standing = room.standing[user];
    const isByRole = standing === (room.optional ? 'joined' : undefined);
    return !room.isDeleted && (standing === 'added' || (isByRole && this.roleAdmits(user, room)));
  }

  isBlockedBy(others, user) {
    return others.some((other) => this.blocks.has(`${other} ${user}`));
  }

  mayWrite(user, room) {
    return (
      this.isIn(user, room) && !room.archived && !(room.people?.length === 2 && this.isBlockedBy(room.people, user))
    );
  }

  moderates(user, room) {
    return this.isIn(user, room) && !room.people && (room.host === user || this.roles[user] === 'admin');
  }

  mayRejoin(user, room) {
    const standing = room.standing[user];
    const isAdmitted =
      room.people?.includes(user) ?? (this.roleAdmits(user, room) || (room.host === user && room.access !== 'private'));
    return !room.isDeleted && (standing === 'left' || (standing === undefined && room.optional)) && isAdmitted;
  }

  join(user, room) {
    const byRole = room.optional ? 'joined' : undefined;
    room.standing[user] = room.host === user || room.people ? 'added' : byRole;
  }

  /** Nothing that has been said so far will be news to those who are not in its room. */
  noteAbsences() {
    for (const room of this.rooms)
      for (const user of Object.keys(this.roles)) if (!this.isIn(user, room)) room.since[user] = this.lastId;
  }

  get lastId() {
    return Math.max(0, ...this.messages.map(({ id }) => id));
  }

  /** Those who wrote there and are in it by their role stay. */
  setOptional(room, optional) {
    const writers = this.messages
      .filter((message) => message.room === room && !message.isPurged)
      .map(({ author }) => author);
    for (const user of Object.keys(this.roles)) {
      if (!optional && room.standing[user] === 'joined') room.standing[user] = undefined;
      else if (optional && !room.optional && writers.includes(user) && this.isIn(user, room))
        room.standing[user] ??= 'joined';
    }
    room.optional = optional;
  }

  mayAdd(user, room, other) {
    if (!this.isIn(user, room) || this.isIn(other, room) || this.isBlockedBy([other], user)) return false;
    if (room.standing[other] === 'removed' && !this.moderates(user, room)) return false;
    if (!room.people || room.people.includes(other)) return room.access !== 'members' || this.isTrusted(user);
    const written = this.messages.filter((message) => message.room === room && !message.isPurged);
    return !this.isBlockedBy(room.people, user) && written.every(({ author }) => author === user);
  }

  mayDelete(user, room) {
    const isShared = this.isIn(user, room) && (room.people || (room.access === 'members' && this.isTrusted(user)));
    return (this.moderates(user, room) || isShared) && this.messagesIn(room).length === 0;
  }

  inboxOf(user) {
    const calls = ({ id, room, author, parent, called }) =>
      author !== user &&
      !this.isBlockedBy([user], author) &&
      id > (room.since[user] ?? this.signedUpAt[user]) &&
      (called === user ||
        this.messages.find((other) => other.id === parent)?.author === user ||
        (called === 'room' && room.notify[user] !== 'none'));
    return this.roomsOf(user)
      .flatMap((room) => this.messagesIn(room).filter(calls))
      .sort((a, b) => a.id - b.id);
  }

  repliesTo(root) {
    const rootOf = ({ id, parent }) => (parent ? rootOf(this.messages.find((other) => other.id === parent)) : id);
    return this.messagesIn(root.room).filter((message) => message.parent && rootOf(message) === root.id).length;
  }

  addRoom(room) {
    this.rooms.push({ standing: {}, notify: {}, since: {}, ...room });
  }

  /** Replies to what is purged become roots. */
  purge() {
    for (const message of this.messages) message.isPurged = message.isDeleted;
    const gone = new Set(this.messages.filter(({ isPurged }) => isPurged).map(({ id }) => id));
    for (const message of this.messages) if (gone.has(message.parent)) message.parent = undefined;
  }

  roomsOf(user) {
    return this.rooms.filter((room) => this.isIn(user, room));
  }

  messagesIn(room) {
    return this.messages.filter((message) => message.room === room && !message.isDeleted).sort((a, b) => a.id - b.id);
  }
}
