import { chromium } from 'playwright-core';
import { findProgram } from '../../support/programs.js';

/** A name for the loopback address that browsers do not trust, so that pages on it are not secure contexts. */
export const PLAIN_HOST = 'chat.test';

/** The address bar's pop-ups are pages too, and with a spare renderer cost each window more than our page does. */
const COSTLY_FEATURES = 'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,SpareRendererForSitePerProcess';
const PLAYWRIGHT_DISABLES = 'HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,MediaRouter,OptimizationHints,PaintHolding';

export const executablePath = process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 375, height: 720 }, isMobile: true, hasTouch: true };

export function launchChromium() {
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      // This replaces Playwright's list.
      `--disable-features=${COSTLY_FEATURES},${PLAYWRIGHT_DISABLES}`,
      '--no-proxy-server',
      `--host-resolver-rules=MAP ${PLAIN_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`,
    ],
  });
}
