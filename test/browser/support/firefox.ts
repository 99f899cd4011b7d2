import { launch } from 'puppeteer-core';
import { onTestFinished } from 'vitest';
import { findProgram } from '../../support/programs.js';
import { PASSWORD } from '../../support/server.js';
import { eventually } from './suite.js';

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
  const faults = [];
  const newTab = async () => tab(await browser.newPage(), faults);
  // The tab that Firefox starts with never has the focus, so nothing in it would count as read.
  return { faults, newTab, ...(await newTab()) };
}

async function tab(page, faults) {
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
  const click = (...what) => eventually(async () => clickOn(await find(...what))).toBe(true);
  const type = async (selector, text) => {
    await (await find(selector)).focus();
    await page.keyboard.type(text);
  };
  const enter = () => page.keyboard.press('Enter');
  const signIn = async (name) => {
    await type('[name=name]', name);
    await type('[name=password]', PASSWORD);
    await enter();
  };
  return { page, find, click, type, enter, signIn };
}

/** Puppeteer clicks where an element was a moment ago. If it has moved since, this fails, and nothing else is clicked. */
async function clickOn(element) {
  const aim = await element.evaluateHandle((element) => {
    const aim = { hasHit: false, end: new AbortController() };
    const judge = (event) => {
      aim.hasHit = element.contains(event.target);
      if (aim.hasHit) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    addEventListener('click', judge, { capture: true, once: true, signal: aim.end.signal });
    return aim;
  });
  const failure = await element.click().catch((error) => error);
  const hasHit = await aim
    .evaluate(({ hasHit, end }) => {
      end.abort();
      return hasHit;
    })
    // The page has gone, which the click is taken to have caused.
    .catch(() => !failure);
  if (!hasHit) throw failure ?? new Error('The click missed');
  return hasHit;
}
