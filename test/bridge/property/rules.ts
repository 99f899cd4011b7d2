/** Who may be in which room and do what there, written from the manual and sharing nothing with the core. */
export class Rules {
  roles = { admin: 'admin', bob: 'member', cat: 'member', gus: 'guest' };
  guests = 'limited';
  /** Each `{ name, id, access, host, standing, isDeleted }`. */
  rooms = [];
  /** Each `{ id, room, author, text, parent, isDeleted, isPurged }`, by the server's number. */
  messages = [];

  isTrusted(user) {
    return this.roles[user] !== 'guest' || this.guests === 'trusted';
  }

  roleAdmits(user, { access }) {
    return access === 'open' || (access === 'members' && this.isTrusted(user));
  }

  isIn(user, room) {
    const standing = room.standing[user];
    return !room.isDeleted && (standing === 'added' || (standing === undefined && this.roleAdmits(user, room)));
  }

  moderates(user, room) {
    return this.isIn(user, room) && (room.host === user || this.roles[user] === 'admin');
  }

  mayRejoin(user, room) {
    const isAdmitted = this.roleAdmits(user, room) || (room.host === user && room.access !== 'private');
    return !room.isDeleted && room.standing[user] === 'left' && isAdmitted;
  }

  mayAdd(user, room, other) {
    if (!this.isIn(user, room) || this.isIn(other, room)) return false;
    if (room.standing[other] === 'removed' && !this.moderates(user, room)) return false;
    return room.access !== 'members' || this.isTrusted(user);
  }

  mayDelete(user, room) {
    const isShared = this.isIn(user, room) && room.access === 'members' && this.isTrusted(user);
    return (this.moderates(user, room) || isShared) && this.messagesIn(room).length === 0;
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
