import type { Ledger } from './ledger/ledger.js';

/** The server's own secrets. Each is made once, by whichever gateway first needs it. */
export class Keys {
  constructor(private readonly ledger: Ledger) {}

  async for(purpose: string, make: () => string): Promise<string> {
    const known = this.ledger.directory.tables.key.get(purpose);
    if (known) return known.secret;
    const key = { purpose, secret: make() };
    return (await this.ledger.submit((batch) => batch.directory.tables.key.get(purpose) ?? batch.save('key', key)))
      .secret;
  }
}
