import { Irc, MODERN } from '../support/irc.js';
import { Pilcrow } from '../support/pilcrow.js';

// What IRC clients of the second release sent, and the lines that they got. The calls stay as they are.

const VARIABLE = [
  [/\d{4}-\d\d-\d\dT[\d:.]+Z|(\d{4}-\d\d-\d\d )?[\d:]+ UTC/g, '<time>'],
  [/\b\d{10}\b/g, '<seconds>'],
  [/\b(msgid|reply)=\d+/g, '$1=<id>'],
  [/(REDACT \S+ :?)\d+/, '$1<id>'],
  [/(BATCH [+-]|batch=)\w+/g, '$1<batch>'],
  [/\bu[0-9a-z]{1,2}(?=[@ ]trivium)/g, '<user>'],
];

/** The last parameter of a numeric or a standard reply is mostly words for people, which may change. */
const HAS_WORDS = /^(00[1-5]|2\d\d|30[56]|31[58]|323|33[01]|36[68]|37\d|4\d\d|5\d\d|7[03][2-6]|90\d|FAIL)$/;

function formOf({ raw, command }) {
  const line = HAS_WORDS.test(command) ? raw.replace(/(?<= (\d{3}|FAIL) .*) :.*/, '') : raw;
  return VARIABLE.reduce((text, [from, to]) => text.replace(from, to), line);
}

/** Takes a new server with an IRC port. Gives `{ supported, capabilities, notes }`, each note `[what was sent, the lines]`. */
export async function ircTour(server) {
  const web = new Pilcrow(server);
  await web.must('POST', '/api/setup', { name: 'ada', password: 'secret' });
  const { id } = await web.must('POST', '/api/invite', {});
  await new Pilcrow(server).must('POST', `/api/invite/${id}`, { name: 'bob', password: 'secret' });

  const notes = [];
  const note = (sent, lines) => (notes.push([formOf({ raw: sent }), lines.map(formOf)]), lines);
  const [modern, plain, guest] = await Promise.all([0, 1, 2].map(() => Irc.connect(server)));
  const offered = await modern.ask('CAP LS 302');
  await modern.signIn('ada', 'secret', MODERN);
  // The counts, the version, the message of the day and the tokens of 005 change. The tokens are compared one by one.
  const lasting = (lines) => lines.filter(({ command }) => !/^(00[245]|2[56]\d|372|CAP)$/.test(command));
  note('SASL', lasting(modern.welcome));
  note('PASS', lasting(await plain.ask('PASS bob:secret', 'NICK bob', 'USER u 0 * :U')));
  note('as a guest', lasting((await guest.signIn('eva')).welcome));
  await modern.ask();

  const as =
    (client, name) =>
    async (...lines) =>
      note(`${name}: ${lines.join(' / ')}`, await client.ask(...lines));
  const [ada, bob, eva] = [as(modern, 'ada'), as(plain, 'bob'), as(guest, 'eva')];
  await ada('JOIN #ops', 'TOPIC #ops :On call', 'MODE #ops');
  await bob('LIST', 'JOIN #ops', 'NAMES #ops', 'TOPIC #ops');
  await eva('JOIN #ops', 'PRIVMSG nobody :hello', 'NICK ada', 'NICK eve', 'FROBNICATE');
  const sent = await ada('@label=1 PRIVMSG #ops :bob: disk full');
  const { msgid } = sent.find(({ command }) => command === 'PRIVMSG').tags;
  await bob('PRIVMSG #ops :\x01ACTION looks\x01', 'NOTICE #ops :looking', 'PRIVMSG ada :in private');
  await ada(`@+draft/reply=${msgid} PRIVMSG #ops :still`, `@+draft/react=👍;+draft/reply=${msgid} TAGMSG #ops`);
  await ada('BATCH +b draft/multiline #ops', '@batch=b PRIVMSG #ops :one', '@batch=b PRIVMSG #ops :two', 'BATCH -b');
  await ada('PRIVMSG #ops :\x02bold\x02');
  await ada('CHATHISTORY LATEST #ops * 4', 'MARKREAD #ops timestamp=2099-01-01T00:00:00.000Z');
  await ada(`REDACT #ops ${msgid}`);
  await bob('HISTORY #ops 3', 'AWAY :out', 'MONITOR + ada,nobody');
  await ada('WHO #ops', 'WHOIS bob', 'ISON bob nobody', 'USERHOST bob');
  await ada('KICK #ops bob :enough', 'INVITE bob #ops');
  await bob('AWAY', 'PART #ops', 'JOIN #ops', 'LEAVE #ops', 'KICK #lobby ada');
  await ada('JOIN #vault sesame');
  await bob('JOIN #vault wrong', 'JOIN #vault sesame');
  await Promise.all([modern, plain, guest].map((client) => client.close()));

  const supported = modern.welcome.flatMap(({ command, params }) => (command === '005' ? params.slice(1, -1) : []));
  const capabilities = offered.flatMap(({ text }) => text.split(' '));
  return { supported, capabilities, notes };
}
