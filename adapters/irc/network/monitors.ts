import { type Core, Index, nameKey } from '../../../core/index.js';
import { listed } from '../wire/format.js';
import { numeric } from '../wire/numerics.js';
import type { Member } from './member.js';
import type { Names } from './names.js';
import { tellAlone } from './tell.js';

export const MAX_MONITORED = 100;

interface Watch {
  readonly member: Member;
  readonly nick: string;
  /** As the member was last told. */
  isOnline?: boolean;
}

/** The nicks that members have asked to be told of. */
export class Monitors {
  readonly #byNick = new Index<string, Watch>(({ nick }) => nameKey(nick));
  readonly #byMember = new Index<Member, Watch>(({ member }) => member);

  constructor(
    private readonly core: Core,
    private readonly names: Names,
  ) {}

  of(member: Member): string[] {
    return Array.from(this.#byMember.get(member), ({ nick }) => nick);
  }

  /** Gives whether there was room. */
  add(member: Member, nick: string): boolean {
    this.remove(member, [nick]);
    if (this.#byMember.count(member) >= MAX_MONITORED) return false;
    const watch = { member, nick, isOnline: this.prefixIfOnline(nick) !== undefined };
    for (const index of [this.#byNick, this.#byMember]) index.add(watch);
    return true;
  }

  /** Without nicks, all. */
  remove(member: Member, nicks?: readonly string[]): void {
    const keys = nicks?.map(nameKey);
    for (const watch of [...this.#byMember.get(member)]) {
      if (keys?.includes(nameKey(watch.nick)) ?? true)
        for (const index of [this.#byNick, this.#byMember]) index.remove(watch);
    }
  }

  statusOf({ link }: Member, nicks: readonly string[]): string[] {
    return [
      ...listed(
        numeric(link, 'MONONLINE'),
        nicks.flatMap((nick) => this.prefixIfOnline(nick) ?? []),
        ',',
      ),
      ...listed(
        numeric(link, 'MONOFFLINE'),
        nicks.filter((nick) => !this.prefixIfOnline(nick)),
        ',',
      ),
    ];
  }

  /** Tells those who watch this nick, if it has come or gone. */
  check(key: string): void {
    for (const watch of this.#byNick.get(key)) {
      const isOnline = this.prefixIfOnline(watch.nick) !== undefined;
      if (isOnline !== watch.isOnline) tellAlone(watch.member, this.statusOf(watch.member, [watch.nick]));
      watch.isOnline = isOnline;
    }
  }

  prefixIfOnline(nick: string): string | undefined {
    const user = this.names.findUser(nick);
    return user && this.core.sessions.isOnline(user.id) ? this.names.prefixOf(user) : undefined;
  }
}
