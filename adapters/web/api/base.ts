// Every script of ours, the worker's too, lies in the folder `assets` under the server's own path.
const script =
  'document' in globalThis ? document.querySelector<HTMLScriptElement>('script[type=module]')?.src : location.href;

/** The path under which the server is reached, without a final slash. Empty at the root. */
export const BASE = new URL('..', script).pathname.slice(0, -1);

export const ICON = `${BASE}/icon.svg`;

/** Where people reach the server, without a final slash. */
export function siteOf({ public_url }: { readonly public_url?: string }): string {
  return public_url ?? location.origin + BASE;
}
