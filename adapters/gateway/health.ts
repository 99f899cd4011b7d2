import { firstValueFrom, from, type Observable, timeout } from 'rxjs';
import type { Core } from '../../core/index.js';

const WAIT_MS = 1500;

/** Whether the gateway can do its work, for `/healthz` and the metrics. */
export class Health {
  #hasFailed = false;

  constructor(
    private readonly core: Core,
    failures$: Observable<unknown>,
  ) {
    failures$.subscribe(() => (this.#hasFailed = true));
  }

  /** Gives what is wrong, if anything. */
  async fault(): Promise<string | undefined> {
    let fault = 'The database is unavailable';
    const check = async (): Promise<void> => {
      await this.core.sync();
      // A full disk still answers reads. Only a write shows that writing works again, and no client may be sending any.
      if (!this.#hasFailed) return;
      fault = 'The database takes no writes; its disk may be full';
      await this.core.upkeep.testWrite();
      this.#hasFailed = false;
    };
    return firstValueFrom(from(check()).pipe(timeout(WAIT_MS))).then(
      () => undefined,
      () => fault,
    );
  }
}
