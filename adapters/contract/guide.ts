/** Where a protocol can be reached. */
export interface Endpoint {
  readonly protocol: string;
  readonly secure: boolean;
  /** Absent for one that shares the HTTP port. */
  readonly port?: number;
  readonly path?: string;
  /** It listens on this machine's loopback only. */
  readonly local?: boolean;
  /** Of the server's key, where that is no certificate. */
  readonly fingerprint?: string;
}

/** For whom a guide is written. */
export interface Reader {
  /** The web client's address, without a final slash. */
  readonly site: string;
  readonly handle: string;
  readonly isAdmin: boolean;
  /** The handle of one of their rooms, for examples. */
  readonly room: string;
}

/** A protocol's entry on the Connect page. */
export interface Guide {
  readonly title: string;
  readonly text: string;
  /** Its `path` is under the web client's address. */
  readonly link?: { readonly text: string; readonly path: string };
  /** What there is to paste. */
  readonly snippets: readonly { readonly label: string; readonly text: string; readonly note?: string }[];
}

export const ONLY_LOCAL = "This port can be reached only from the server's own machine.";
