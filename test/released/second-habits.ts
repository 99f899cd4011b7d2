import { png } from '../support/files.js';
import { Irc } from '../support/irc.js';
import { Pilcrow } from '../support/pilcrow.js';

/** Names that later releases keep for IRC's services, or read as a call on the room. Each has the password `secret`. */
export const OLD_NAMES = ['NickServ', 'all'];

export const COLOURED = 'build \x0304FAILED\x03 for \x02ada\x02';

/** Fills a new server with what the second release allowed, and later ones do not. It needs an IRC port. */
export async function fillWithSecondHabits(server) {
  const ada = new Pilcrow(server);
  await ada.must('POST', '/api/setup', { name: 'ada', password: 'secret' });
  const { id } = await ada.must('POST', '/api/invite', { uses: 10 });
  const people = {};
  for (const name of ['bob', 'cy', 'di', ...OLD_NAMES]) {
    people[name] = new Pilcrow(server);
    await people[name].must('POST', `/api/invite/${id}`, { name, password: 'secret' });
  }
  const { bob, cy } = people;
  await people.NickServ.send('lobby', 'only a name');
  await ada.sendFile('lobby', 'plan.png', png(3, 2), 'the plan');
  await ada.sendFile('lobby', 'gifts.csv', 'GIFT,AMOUNT\ntea,3\n', 'the gifts');

  await bob.must('POST', '/api/channels', { name: 'mutiny', access: 'open' });
  await bob.send('mutiny', 'no admins here');
  await bob.must('DELETE', '/api/channels/mutiny/people/ada');

  await bob.must('POST', '/api/channels', { name: 'orphan', access: 'private' });
  for (const user of ['di', 'cy']) await bob.must('POST', '/api/channels/orphan/people', { user });
  await bob.must('POST', '/api/channels/orphan/leave', {});

  const group = await ada.must('POST', '/api/direct', { users: ['bob', 'cy'] });
  await ada.send(group.id, 'for the three of us');
  await cy.must('POST', `/api/channels/${group.id}/leave`, {});

  const irc = await (await Irc.connect(server)).signIn('bob', 'secret');
  await irc.ask('JOIN #keyed', 'MODE #keyed +k sesame', 'JOIN #vault sesame');
  await irc.ask(`PRIVMSG #lobby :${COLOURED}`, 'NOTICE #lobby :a notice');
  await irc.close();
}
