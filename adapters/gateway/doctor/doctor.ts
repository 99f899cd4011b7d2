import { messageOf, type StoreLog } from '../../../store/index.js';
import type { Settings } from '../settings.js';
import { checkCertificate } from './certificate.js';
import { checkClock, checkDatabase, examine } from './database.js';
import { checkDescriptors } from './descriptors.js';
import { type Finding, findingsOrOk, problem, warning } from './finding.js';
import { checkPermissions, checkSpace } from './folder.js';
import { checkPublicUrl } from './public-url.js';

type Check = () => Finding[] | Promise<Finding[]>;

/** Runs every check, whatever the others find, and changes nothing. `slips` are the warnings about the settings. */
export async function* diagnose(
  settings: Settings,
  slips: readonly string[],
  log: StoreLog,
): AsyncGenerator<Finding & { topic: string }> {
  let found: Awaited<ReturnType<typeof examine>>;
  const ofFolder = { Permissions: () => checkPermissions(settings), 'Free space': () => checkSpace(settings) };
  const checks: Record<string, Check> = {
    Settings: () =>
      findingsOrOk(
        slips.map((slip) => warning(slip)),
        'Every TRIVIUM_ variable is a setting.',
      ),
    ...(settings.databaseUrl === undefined && ofFolder),
    'Open files': checkDescriptors,
    Database: async () => checkDatabase((found = await examine(settings, log))),
    Clock: () => checkClock(found),
    Certificate: () => checkCertificate(settings),
    'Public URL': () => checkPublicUrl(settings),
  };
  for (const [topic, check] of Object.entries(checks)) {
    // What would stop the server from starting says what to do.
    const findings = await Promise.resolve()
      .then(check)
      .catch((error: unknown) => [problem(messageOf(error))]);
    yield* findings.map((finding) => ({ ...finding, topic }));
  }
}
