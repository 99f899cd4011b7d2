import { launch } from 'puppeteer-core';
import { onTestFinished } from 'vitest';
import { findProgram } from '../../support/programs.js';

export const executablePath = process.env.FIREFOX ?? findProgram('firefox-esr', 'firefox');

/** Firefox, which can look up no host, with the actions of the person at it. */
export async function firefox({ display, preferences }) {
  const browser = await launch({
    browser: 'firefox',
    executablePath,
    headless: !display,
    env: { ...process.env, DISPLAY: display, MOZ_ENABLE_WAYLAND: '0' },
    extraPrefsFirefox: { 'network.dns.disabled': true, ...preferences },
  });
  onTestFinished(() => browser.close());
  const [page] = await browser.pages();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.setDefaultTimeout(45_000);
  await page.setViewport({ width: 1280, height: 800 });
  const find = (selector, text = '') =>
    page.waitForFunction(
      (selector, text) =>
        [...document.querySelectorAll(selector)].findLast(({ textContent }) => textContent.includes(text)),
      { polling: 40 },
      selector,
      text,
    );
  const click = async (...what) => (await find(...what)).click();
  const type = async (selector, text) => {
    await (await find(selector)).focus();
    await page.keyboard.type(text);
  };
  return { browser, page, faults, find, click, type, enter: () => page.keyboard.press('Enter') };
}
