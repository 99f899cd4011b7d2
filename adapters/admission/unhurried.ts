import type { Socket } from 'node:net';

const unhurried = new WeakSet<Socket>();

/** Frees a connection's request from the limit on its time, while `work` sets limits of its own. */
export async function withoutHurry<Result>(socket: Socket, work: () => Promise<Result>): Promise<Result> {
  unhurried.add(socket);
  return work().finally(() => unhurried.delete(socket));
}

export function isUnhurried(socket: Socket): boolean {
  return unhurried.has(socket);
}
