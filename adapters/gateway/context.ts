import type { Logger } from 'pino';
import type { Core } from '../../core/index.js';
import { messageOf } from '../../store/index.js';
import { Descriptors, Guard, HttpBudget, networkOf, Site } from '../admission/index.js';
import type { About, AdapterContext } from '../contract/index.js';
import { Budget } from '../delivery/index.js';
import { Pusher } from '../push/index.js';
import { OperatorError } from './operator-error.js';
import type { Settings } from './settings.js';

/** While a page is made it is in memory several times over: as rows, as objects, as escaped text and as bytes. */
const COPIES_OF_A_PAGE = 8;

export function siteOf(settings: Settings): Site {
  try {
    return new Site(settings);
  } catch (cause) {
    throw new OperatorError(`--trust-proxy: ${messageOf(cause)}. Give addresses or ranges, such as 10.0.0.0/8.`, {
      cause,
    });
  }
}

export function pusherOf(core: Core, { publicAddress }: Site, log: Logger, settings: Settings): Pusher | undefined {
  const { push, pushHosts: hosts = [], pushDelay: delayMs, pushProxy: proxy } = settings;
  return push === 'on' ? new Pusher(core, log, { hosts, delayMs, publicAddress, proxy }) : undefined;
}

export function adapterContext(core: Core, site: Site, log: Logger, about: About, settings: Settings): AdapterContext {
  const rates = {
    commandsPerSecond: settings.commandRate,
    commandBurst: settings.commandBurst,
    accountsPerSecond: settings.accountRate,
    accountBurst: settings.accountBurst,
    strangersPerSecond: settings.requestRate,
    strangerBurst: settings.requestBurst,
    failuresPerName: settings.maxFailuresPerName,
    failuresPerAddress: settings.maxFailuresPerAddress,
    connectionsPerAddress: settings.maxConnectionsPerAddress,
    queuedHashes: settings.maxQueuedHashes,
  };
  const limits = {
    inputBytes: settings.maxInputSize,
    unsentBytes: settings.maxUnsentSize,
    queuedCommands: settings.maxQueuedCommands,
  };
  const isLimited = settings.rateLimit === 'on';
  const ifLimited = (limit: number): number => (isLimited ? limit : Infinity);
  const budget = new Budget(
    {
      bytesPerUser: ifLimited(settings.maxUnreadPerUser),
      bytesPerAddress: ifLimited(settings.maxUnreadPerAddress),
      bytes: settings.maxUnread,
      pageCost: COPIES_OF_A_PAGE * settings.maxPageSize,
      stallMs: settings.stallTime,
    },
    networkOf,
  );
  const httpBudget = new HttpBudget(budget, site, ifLimited(settings.maxQueuedCommands));
  const [guard, descriptors] = [new Guard(rates, isLimited), new Descriptors()];
  return { core, site, log, about, limits, guard, budget, httpBudget, descriptors };
}
