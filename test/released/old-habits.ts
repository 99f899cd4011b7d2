import { Pilcrow } from '../support/pilcrow.js';
import { Tomsg } from '../support/tomsg.js';

/** Each is one name to later releases. Its password is the name itself. */
export const NEAR_NAMES = ['İpek', 'ipek', "O'Brien", 'O’Brien', 'coco', 'сосо'];

export const OLD_MESSAGES = [
  'The deployment failed with a NullPointerException',
  'Read the release notes, and the notes on the release',
  '오늘 회의는 3시입니다',
  'ユーザーIDを入力',
  'مَرْحَبًا',
  'Łódź',
  'Written in C++',
  'nul\0byte',
];

/** Fills a new server with what the first release allowed, and later ones do not. */
export async function fillWithOldHabits(server) {
  const ada = new Pilcrow(server);
  await ada.must('POST', '/api/setup', { name: 'ada', password: 'secret' });
  const door = await Tomsg.connect(server);
  for (const name of NEAR_NAMES) {
    await door.must(`register ${name} ${name}`);
    await ada.must('POST', '/api/channels', { name });
    await ada.send(name, `in the room ${NEAR_NAMES.indexOf(name)}`);
  }
  await door.close();

  for (const text of OLD_MESSAGES) await ada.send('lobby', text);
  await ada.must('PATCH', `/api/messages/${(await ada.send('lobby', 'draft')).id}`, { body: 'finalized' });
  await ada.must('DELETE', `/api/messages/${(await ada.send('lobby', 'regretted')).id}`);

  const coco = await new Pilcrow(server).logIn('coco', 'coco');
  const { id: older } = await ada.must('POST', '/api/direct', { user: 'coco' });
  await ada.send(older, 'the older conversation');
  await coco.must('POST', `/api/channels/${older}/leave`, {});
  await coco.send((await coco.must('POST', '/api/direct', { user: 'ada' })).id, 'the newer conversation');

  const { id: closed } = await ada.must('POST', '/api/direct', { user: 'ipek' });
  await ada.must('DELETE', `/api/channels/${closed}/people/ipek`);
  await ada.send(closed, 'written with the other removed');
}
