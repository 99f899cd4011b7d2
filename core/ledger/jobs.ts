import { isRefusal } from '../model/refusal.js';
import type { Clock } from '../model/time.js';
import type { Batch } from './batch.js';
import { Line } from './line.js';

// A batch is decided and delivered in one go, so its size bounds how long anyone waits and how much one write can hold.
export const MAX_COMMANDS = 512;
const MAX_WEIGHT = 256 * 1024;
const MAX_EVENTS = 1024;
const MAX_DECIDING_MS = 10;
/** Deciding may mean waiting for the database, and that alone should not leave a batch nearly empty. */
const FEWEST_COMMANDS = 8;
/** How many jobs that can wait keep their place in each batch all the same, so that steady talk cannot starve them. */
const SURE_OF_A_PLACE = 4;

export type Command<Result> = (batch: Batch) => Result | Promise<Result>;

export interface Job {
  readonly command: Command<unknown>;
  readonly weight: number;
  /** It is of a kind that comes in floods, such as the ends of sessions, so other jobs overtake it. */
  readonly canWait: boolean;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
}

type Numbered = Job & { readonly number: number };

/**
 * The commands that wait for a batch. Those of one kind run in the order in which they came. One that can wait overtakes
 * nothing, so a session ends only after the messages that it sent.
 */
export class Jobs {
  readonly #prompt = new Line<Numbered>();
  readonly #patient = new Line<Numbered>();
  #added = 0;
  #placesLeft = 0;

  get size(): number {
    return this.#prompt.length + this.#patient.length;
  }

  add(job: Job): void {
    (job.canWait ? this.#patient : this.#prompt).push(Object.assign(job, { number: this.#added++ }));
  }

  /** Runs jobs until the batch is full. Each is put in `taken` first. Gives how to answer them should it commit. */
  async fill(batch: Batch, clock: Clock, taken: Job[]): Promise<(() => void)[]> {
    const answers: (() => void)[] = [];
    const deadline = performance.now() + MAX_DECIDING_MS;
    let weight = 0;
    this.#placesLeft = SURE_OF_A_PLACE;
    const isFull = (): boolean =>
      taken.length >= MAX_COMMANDS ||
      weight >= MAX_WEIGHT ||
      batch.events.length >= MAX_EVENTS ||
      (taken.length >= FEWEST_COMMANDS && performance.now() > deadline);
    for (let job; !isFull() && (job = this.#next());) {
      taken.push(job);
      weight += job.weight;
      batch.now = clock.now();
      answers.push(await run(job, batch));
    }
    return answers;
  }

  /** For a batch that could not even begin. */
  takeAll(): Job[] {
    return [...this.#prompt.takeAll(), ...this.#patient.takeAll()];
  }

  #next(): Job | undefined {
    const [prompt, patient] = [this.#prompt.first, this.#patient.first];
    const isPatientsTurn = !prompt || (patient && patient.number < prompt.number && this.#placesLeft-- > 0);
    return (isPatientsTurn ? this.#patient : this.#prompt).shift();
  }
}

async function run({ command, resolve, reject }: Job, batch: Batch): Promise<() => void> {
  const { revision } = batch;
  try {
    return resolve.bind(undefined, await command(batch));
  } catch (error) {
    // Only the store's own refusals have a cause, and after one of those the transaction is lost.
    if (isRefusal(error, 'unavailable') && error.cause !== undefined) throw error;
    if (batch.revision !== revision) throw new Error('A command failed halfway', { cause: error });
    return reject.bind(undefined, error);
  }
}
