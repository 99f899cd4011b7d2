import { randomInt } from 'node:crypto';
import { Command } from 'commander';
import { audit } from './audit.js';
import { LINKS } from './links.js';
import { runChaos } from './run.js';

const values = new Command('npm run chaos --')
  .option('--postgres', 'three gateways on PostgreSQL, which is restarted too', false)
  .option('--kills <count>', 'how often to kill a gateway', '100')
  .option('--seed <number>', 'to repeat a run', String(randomInt(2 ** 31)))
  .parse()
  .opts();
const { seed, postgres } = values;
const kills = Number(values.kills);
if (!Number.isInteger(kills) || kills < 1) throw new Error('--kills: expected a whole number above 0');

console.log(`Seed ${seed}, ${postgres ? 'three gateways on PostgreSQL' : 'one gateway on SQLite'}.`);
const onKill = (count) => count % 10 === 0 && console.log(`${count} of ${kills} kills`);
const record = await runChaos({ seed, kills, postgres, onKill });
const { lost, doubled, outOfOrder } = audit(record);

const sentOn = (protocol) =>
  `${record.acknowledged.filter((each) => each.protocol === protocol).length} on ${protocol}`;
const received = record.spells.reduce((sum, { messages }) => sum + messages.length, 0);
console.log(`${kills} kills, ${record.restarts} database restarts, ${record.cuts} connections cut.`);
console.log(
  `Acknowledged ${Object.keys(LINKS).map(sentOn).join(', ')}. Stored ${record.log.length}, received ${received}.`,
);
const { shares } = record.sharing;
console.log(
  `Acknowledged ${shares.length} files, and ${shares.flatMap(({ reactions }) => reactions).length} reactions.`,
);
for (const faults of [lost, doubled, outOfOrder]) for (const fault of faults.slice(0, 10)) console.log(fault);
console.log(`${lost.length} lost, ${doubled.length} doubled, ${outOfOrder.length} out of order.`);
process.exitCode = Number(lost.length + doubled.length + outOfOrder.length > 0);
