import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { percentile } from './figures.js';
import { LISTEN, SEND } from './peers/trivium.js';
import { Stage } from './stage.js';
import { Talk } from './talk.js';

const PER_SECOND = 50;
const FILE = fileURLToPath(import.meta.url);

/** Two people who chat in a room of their own. They have their own process, so that a busy generator cannot delay them. */
export class Bystanders {
  static async seat(stage, { tomsg }, people) {
    const child = fork(FILE, [JSON.stringify({ server: { tomsg }, people })]);
    const exited = once(child, 'exit');
    stage.atEnd(() => (child.kill('SIGKILL'), exited));
    const failed = exited.then(() => Promise.reject(new Error('The bystanders failed')));
    const answer = () => Promise.race([once(child, 'message'), failed]);
    await answer();
    return Object.assign(new Bystanders(), { child, answer });
  }

  /** They chat for as long as the disturbance lasts. */
  async waitsDuring(disturb) {
    this.child.send('begin');
    await this.answer();
    const started = performance.now();
    await disturb();
    const lasted = (performance.now() - started) / 1000;
    this.child.send('end');
    const [waits] = await this.answer();
    return { 'longest wait ms': percentile(waits, 1), 'median wait ms': percentile(waits, 0.5), 'lasted s': lasted };
  }
}

async function chat({ server, people: [speaker, hearer] }) {
  const peer = {
    listener: () => LISTEN.tomsg(server, hearer),
    sender: () => LISTEN.tomsg(server, speaker),
    encode: SEND.tomsg.encode,
  };
  const talk = await Talk.start(new Stage(), peer, { listeners: ['quiet'], senders: [['quiet']] });
  await talk.pace(PER_SECOND, sleep(200));
  for (let waits = []; ; waits = await talk.pace(PER_SECOND, once(process, 'message'))) {
    process.send(waits);
    await once(process, 'message');
    process.send('begun');
  }
}

if (process.argv[1] === FILE) {
  process.on('disconnect', () => process.exit());
  await chat(JSON.parse(process.argv[2]));
}
