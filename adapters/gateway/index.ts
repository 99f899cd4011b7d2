import { type Gateway, launch } from './gateway.js';
import { parseSettings, type SettingsInput } from './settings.js';

export type { Gateway };

/** The flags of `trivium serve` in camel case, with the same values and defaults. */
export type GatewayOptions = SettingsInput;

/**
 * Starts a gateway in this process, and resolves once it listens. It reads no environment variables and handles no
 * signals.
 *
 * @example
 * const gateway = await startGateway({ data: './chat', httpPort: 0, tomsgPort: 0, retention: '90d' });
 * console.log(gateway.url);
 * await gateway.close();
 */
export async function startGateway(options: GatewayOptions = {}): Promise<Gateway> {
  return (await launch(parseSettings(options))).gateway;
}
