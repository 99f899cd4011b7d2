/**
 * Compares what clients were told with the final log, and lists every message that was lost, doubled or out of order.
 *
 * - `log`: each stored `{ id, sender, text }`, oldest first. No two sends have the same text.
 * - `acknowledged`: each `{ id, text, after }` that a sender was answered. `after` is an id that it knew beforehand.
 * - `spells`: each `{ client, messages, after, complete, except }`. The client is owed every message after the id
 *   `after`, but for those of the sender `except`: up to the last that it got or, if `complete`, to the end of the log.
 * - `sharing`: the `shares` that were acknowledged, those `stored`, and the reactions that each stream `heard`.
 */
export function audit({ log, acknowledged, spells, sharing }) {
  const faults = { lost: [], doubled: [], outOfOrder: [] };
  const stored = new Set(log.map(labelOf));

  for (const message of acknowledged) {
    if (!stored.has(labelOf(message))) faults.lost.push(`${labelOf(message)} was acknowledged, and is not in the log`);
    if (message.id <= message.after) faults.outOfOrder.push(`${labelOf(message)} was sent after ${message.after}`);
  }

  for (const { client, messages } of [{ client: 'the log', messages: log }, ...spells]) {
    const texts = new Set();
    for (const [index, message] of messages.entries()) {
      const note = `${client} has ${labelOf(message)}`;
      if (texts.has(message.text)) faults.doubled.push(`${note} twice`);
      else if (message.id <= messages[index - 1]?.id) faults.outOfOrder.push(`${note} late`);
      if (!stored.has(labelOf(message))) faults.lost.push(`${note}, which is not in the log`);
      texts.add(message.text);
    }
  }

  for (const { client, messages, after, complete, except } of spells) {
    const got = new Set(messages.map(({ id }) => id));
    const through = complete ? Infinity : messages.at(-1)?.id;
    const missed = log.filter(({ id, sender }) => id > after && id <= through && sender !== except && !got.has(id));
    for (const message of missed) faults.lost.push(`${client} never got ${labelOf(message)}`);
  }
  auditSharing(sharing, faults);
  return faults;
}

function auditSharing({ shares, stored, heard }, faults) {
  for (const { id, text, digest, reactions } of shares) {
    const [kept, ...again] = stored.filter((message) => message.text === text);
    if (kept?.id !== id || kept.digest !== digest) faults.lost.push(`the file of "${text}" is not stored whole`);
    if (kept?.left !== '🎉 1') faults.lost.push(`"${text}" has the reactions ${kept?.left}`);
    if (again.length > 0) faults.doubled.push(`"${text}" is stored twice`);
    for (const stream of heard) {
      const got = stream.filter((each) => each.startsWith(id)).map((each) => each.slice(id.length + 1));
      const fault = got.length < reactions.length ? 'lost' : got.length > reactions.length ? 'doubled' : 'outOfOrder';
      if (got.join() !== reactions.join()) faults[fault].push(`for "${text}", a stream had ${got.join(', ')}`);
    }
  }
}

function labelOf({ id, text }) {
  return `${id} "${text}"`;
}
