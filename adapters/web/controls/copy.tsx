import type { JSX } from 'preact';
import { attempt, toast } from '../state/toast.js';
import { IconButton } from './icon.js';

export function copy(text: string, confirmation = 'Copied'): void {
  attempt(
    write(text).then(() => {
      toast(confirmation);
    }),
  );
}

async function write(text: string): Promise<void> {
  if (isSecureContext) return navigator.clipboard.writeText(text);
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  addEventListener('copy', supply);
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Over plain HTTP there is no other way.
  const worked = document.execCommand('copy');
  removeEventListener('copy', supply);
  if (!worked) throw new Error('This browser does not let the page copy');
}

/** Text that is ready to paste. */
export function Copyable({ label, text }: { label: string; text: string }): JSX.Element {
  return (
    <figure class="copyable" aria-label={label}>
      <figcaption>{label}</figcaption>
      <pre>{text}</pre>
      <IconButton icon="copy" label={`Copy: ${label}`} onClick={() => copy(text)} />
    </figure>
  );
}
