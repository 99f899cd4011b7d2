import { PASSWORD } from '../../support/server.js';

/** A page of the web client, with the actions of the person at it. */
export class Tab {
  /** Uncaught errors, breaches of the Content-Security-Policy, and requests to other hosts. */
  faults = [];

  /** A new browser profile, with its own cookies and storage. */
  static async open(browser, url, options = {}) {
    const context = await browser.newContext({ baseURL: url, locale: 'en-GB', timezoneId: 'UTC', ...options });
    context.setDefaultTimeout(45_000);
    return new Tab(await context.newPage(), url);
  }

  constructor(page, url, faults = []) {
    Object.assign(this, { page, url, faults, context: page.context(), keyboard: page.keyboard });
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on('console', (line) => line.text().includes('Content Security Policy') && faults.push(line.text()));
    page.on(
      'request',
      (request) =>
        request
          .url()
          .replace(/^blob:/, '')
          .startsWith(url) || faults.push(request.url()),
    );
  }

  async anotherTab(path = '/') {
    return new Tab(await this.context.newPage(), this.url, this.faults).visit(path);
  }

  /** Loads a page as someone who is signed in, and waits for the stream. */
  async visit(path) {
    await this.page.goto(path);
    await this.connected();
    return this;
  }

  /** Goes there as the Forward button would, without a load. */
  navigate(path) {
    return this.page.evaluate((path) => {
      history.pushState(null, '', path);
      dispatchEvent(new PopStateEvent('popstate'));
    }, path);
  }

  async signIn(name, password = PASSWORD) {
    await this.submit('Sign in', { Name: name, Password: password });
    await this.connected();
    return this;
  }

  connected() {
    return this.page.getByText('Connected', { exact: true }).waitFor({ state: 'attached' });
  }

  /** Fills fields by their labels, and presses a button. */
  async submit(action, fields = {}) {
    for (const [label, value] of Object.entries(fields)) await this.page.getByLabel(label, { exact: true }).fill(value);
    await this.press(action);
  }

  /** Of a dialog, for as long as one is open. */
  press(name, within = this.page.locator('dialog, body:not(:has(dialog))')) {
    return within.getByRole('button', { name, exact: true }).click();
  }

  sees(text, within = this.page) {
    return within.getByText(text).first().waitFor();
  }

  heading(name) {
    return this.page.getByRole('heading', { level: 1, name, exact: true }).waitFor();
  }

  async say(text, composer = this.composer) {
    await composer.fill(text);
    await composer.press('Enter');
  }

  /** The row of a message that the server has confirmed. */
  message(text, within = this.timeline) {
    return within.locator('[data-id]').filter({ has: this.page.locator('.body', { hasText: text }) });
  }

  async act(action, text, within) {
    const row = this.message(text, within);
    // A new message would move the row from under the pointer, and take its buttons away. The focus stays.
    await row.focus();
    await this.press(action, row);
  }

  /** The texts in the timeline, sent or not. */
  texts(within = this.timeline) {
    return within.locator('.body').allTextContents();
  }

  room(name) {
    return this.page.getByRole('navigation').getByRole('listitem').filter({ hasText: name }).getByRole('link');
  }

  async enter(name) {
    await this.room(name).click();
    await this.heading(name);
  }

  goTo(page) {
    return this.page
      .getByRole('navigation')
      .getByRole('link', { name: new RegExp(`${page}( \\d+\\+? unread)?$`) })
      .click();
  }

  /** Whether all of this is within the timeline's view. */
  async shows(locator, within = this.timeline) {
    const [list, box] = await Promise.all([within.boundingBox(), locator.boundingBox()]);
    return box.y >= list.y - 1 && box.y + box.height <= list.y + list.height + 1;
  }

  get composer() {
    return this.page.getByRole('textbox', { name: /^Message / });
  }

  get timeline() {
    return this.page.getByRole('log', { name: 'Messages', exact: true });
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  panel(name) {
    return this.page.getByRole('region', { name, exact: true });
  }
}
