/** A `problem` keeps the server from working, or endangers its data. A `warning` may be meant. */
export type Finding =
  | { readonly verdict: 'ok'; readonly text: string }
  | { readonly verdict: 'warning' | 'problem'; readonly text: string; readonly remedy?: string };

export function ok(text: string): Finding {
  return { verdict: 'ok', text };
}

/** Leave the remedy out only if the text has it. */
export function warning(text: string, remedy?: string): Finding {
  return { verdict: 'warning', text, remedy };
}

export function problem(text: string, remedy?: string): Finding {
  return { verdict: 'problem', text, remedy };
}

export function findingsOrOk(findings: readonly (Finding | false | undefined)[], allIsWell: string): Finding[] {
  const found = findings.filter((each) => each !== false && each !== undefined);
  return found.length > 0 ? found : [ok(allIsWell)];
}

export function sizeOf(bytes: number): string {
  return bytes < 2 ** 30 ? `${Math.ceil(bytes / 2 ** 20)} MiB` : `${(bytes / 2 ** 30).toFixed(1)} GiB`;
}

/** For a command that is there to be pasted. */
export function forShell(path: string): string {
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", `'\\''`)}'`;
}
