/** This domain is reserved for examples. */
const NO_CONTACT = 'mailto:postmaster@example.org';
/** A name with no dot, an IP address, or a name under a domain that is only used within a network. */
const PRIVATE_HOST =
  /^[^.]*$|\.(\d+|local|localhost|localdomain|internal|intranet|private|lan|home|corp|arpa|invalid|test|example)$/;

/** Whom a push service may write to. Apple refuses every push whose contact is not on the public internet. */
export function contactFor(publicAddress: string | undefined): string {
  if (!publicAddress?.startsWith('https:')) return NO_CONTACT;
  return PRIVATE_HOST.test(new URL(publicAddress).hostname.replace(/\.$/, '')) ? NO_CONTACT : publicAddress;
}
