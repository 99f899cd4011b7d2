import { hostname } from 'node:os';
import type { DestinationStream } from 'pino';
import { type Clock, type Core, type PasswordHasher, randomWord } from '../../core/index.js';
import type { About } from '../contract/index.js';
import { startChores } from './chores.js';
import { adapterContext, pusherOf, siteOf } from './context.js';
import { Health } from './health.js';
import { createHttp } from './http.js';
import { createLog } from './log.js';
import { Metrics } from './metrics.js';
import { openCore, openStore } from './open.js';
import { OperatorError } from './operator-error.js';
import { version, webFiles } from './package-files.js';
import { type Address, authorityOf } from './port.js';
import { adoptRetention, describeRetention } from './retention.js';
import type { Settings } from './settings.js';
import { Switchboard } from './switchboard.js';
import { lapseOf, readCertificate } from './tls.js';
import { warnOfDescriptors, warnOfFailures, warnOfRewinds, watchedClock } from './warnings.js';
import { serveWebClient } from './web-client.js';

/** After this, a stop no longer waits for a database that does not answer. */
const STOP_DEADLINE_MS = 1600;

/** Each setting `NAMEPort` gives an address `NAME`, which is absent if that port is optional and not asked for. */
type Addresses = {
  readonly [Name in keyof Settings as Name extends `${infer Port}Port` ? Port : never]: Address;
};

/** A running gateway. */
export interface Gateway extends Addresses {
  /** Where the web client, `/api` and `/ws` are served, such as `http://127.0.0.1:8080`. */
  readonly url: string;
  /** What set-up asks for from another machine. Absent if the server had an admin at the start. */
  readonly setupCode?: string;
  /** Reads the certificate's files again. If they are unfit it throws, and the old certificate stays. */
  reloadCertificate(): void;
  /** Answers what is in flight, closes every connection, and closes the database. */
  close(): Promise<void>;
}

export interface Surroundings {
  readonly clock?: Clock;
  readonly passwords?: PasswordHasher;
  readonly logStream?: DestinationStream;
}

export async function launch(
  settings: Settings,
  { clock, passwords, logStream }: Surroundings = {},
): Promise<{ gateway: Gateway; core: Core; switchboard: Switchboard }> {
  const log = createLog(settings.logLevel, logStream);
  const site = siteOf(settings);
  const certificate = readCertificate(settings);
  const lapse = certificate && lapseOf(certificate);
  if (lapse) log.warn(`${lapse}, so browsers will refuse it`);
  const metrics = new Metrics();
  const setupCode = randomWord(12);

  /** What has been started, to be stopped in the opposite order. */
  const started: (() => void | Promise<void>)[] = [];
  let closing: Promise<void> | undefined;
  let cutOff: (() => void) | undefined;
  const close = async (): Promise<void> => {
    const deadline = setTimeout(() => cutOff?.(), STOP_DEADLINE_MS);
    for (const stop of started.reverse()) await stop();
    clearTimeout(deadline);
  };

  try {
    const store = await openStore(settings, log);
    started.push(() => store.close());
    cutOff = store.cutOff.bind(store);
    warnOfFailures(store.failures$, log);
    store.failures$.subscribe(metrics.onFailure);
    const core = await openCore(store, settings, {
      clock: clock ?? watchedClock(log),
      passwords,
      onCommit: metrics.onCommit,
    });
    started.push(() => core.close());
    warnOfRewinds(core, (await store.head()).at, log);
    await store.serve(core.sessions.gateway);
    await adoptRetention(core, settings.retention);
    if (settings.retention) log.info(describeRetention(settings.retention));
    // A wake-up that fails is made good by the next regular look.
    store.watch(() => void core.sync().catch(() => undefined));
    store.onSilence(core.refuseWaiting.bind(core));
    await core.sessions.sweep();
    await core.setGuestPolicy(settings.guests);
    await core.upkeep.restoreManagers();

    const about: About = {
      ...{ version, setupCode },
      endpoints: () => switchboard.endpoints(),
      guides: (reader) => switchboard.guides(reader),
    };
    const push = pusherOf(core, site, log, settings);
    if (push) started.push(() => push.stop());
    const context = { ...adapterContext(core, site, log, about, settings), push };
    metrics.watch(push);
    warnOfDescriptors(context.descriptors, log);
    const health = new Health(core, store.failures$);
    metrics.watchMachine(health, context.descriptors, settings.databaseUrl === undefined ? settings.data : undefined);
    const app = createHttp(context, health, certificate);
    const switchboard = new Switchboard(context, app, certificate);
    started.push(() => switchboard.close());
    metrics.serve(app, context, switchboard.adapters, settings.metricsToken);
    serveWebClient(app, webFiles(), context);
    const http = await switchboard.start(settings);
    const scheme = certificate ? 'https' : 'http';
    site.listensAt = `${scheme}://${['0.0.0.0', '::'].includes(http.host) ? `${hostname()}:${http.port}` : authorityOf(http)}`;
    started.push(startChores(core, push, log));

    const gateway: Gateway = {
      ...(Object.fromEntries(switchboard.lines.map(({ name, address }) => [name, address])) as Addresses),
      http,
      url: `${scheme}://${authorityOf(http)}`,
      setupCode: core.accounts.isSetUp ? undefined : setupCode,
      reloadCertificate() {
        const renewed = readCertificate(settings);
        const lapsed = renewed && lapseOf(renewed);
        if (lapsed) throw new OperatorError(`${lapsed}.`);
        if (renewed) switchboard.useCertificate(renewed);
      },
      close: () => (closing ??= close()),
    };
    return { gateway, core, switchboard };
  } catch (error) {
    await close();
    throw error;
  }
}
