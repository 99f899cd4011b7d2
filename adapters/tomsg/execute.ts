import { Refusal } from '../../core/index.js';
import { type Client, COMMANDS, type Reply } from './commands.js';
import { Arguments, type Request } from './requests.js';

export function isWrite({ command }: Request): boolean {
  return COMMANDS.get(command)?.traits?.includes('write') === true;
}

/** Whether its answer grows with the history, the rooms or the people. */
export function isLarge({ command }: Request): boolean {
  return /^(history|list_|get_)/.test(command);
}

/** Runs the command that a line names, if the client's version and login allow it. */
export async function execute(client: Client, { command: name, rest, fault }: Request): Promise<Reply> {
  if (fault) throw new Refusal('bad-request', fault);
  if (name === '') throw new Refusal('bad-request', 'The command is missing: send a tag, then a command');
  const command = COMMANDS.get(name);
  if (!command) throw new Refusal('bad-request', 'Unknown command; a line starts with a tag, as in: 1 ping');
  const { since, traits = [] } = command;
  const version = client.version ?? 1;
  if (since > version) throw new Refusal('bad-request', `That command needs protocol version ${since}`);
  if (!traits.includes('open')) client.caller();

  const args = new Arguments(rest);
  const action = command.parse(args, version);
  args.end();
  if (!traits.includes('write') && !traits.includes('local')) await client.core.sync();
  return action(client);
}
