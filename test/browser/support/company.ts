import { OPERATOR } from '../../../core/index.js';
import { busyServer } from './suite.js';

/** A busy server with 300 people and 60 rooms, from `room-00` up, all with something unread for ada. */
export async function company() {
  const scene = await busyServer();
  const { core } = scene.server;
  const numbered = (length, prefix) => Array.from({ length }, (_, n) => `${prefix}${String(n).padStart(2, '0')}`);
  await Promise.all(numbered(295, 'colleague').map((name) => scene.server.addUser(name)));
  const rooms = await Promise.all(numbered(60, 'room-').map((name) => core.rooms.create(OPERATOR, { name })));
  await Promise.all(rooms.map(({ name }) => scene.tom.send(name, 'chatter')));
  return { ...scene, grace: await scene.server.pilcrowAs('grace'), own: await scene.server.pilcrowAs('ada') };
}
