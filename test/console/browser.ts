import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { which } from '../support/prerequisites.ts';
import { until } from '../support/until.ts';

const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');
const LAPTOP = { width: 1366, height: 768 };
const PHONE = { width: 390, height: 844 };
const TABLET = { width: 768, height: 1024 };

/**
 * Returns `open(address)`, a new tab, which has its own session storage. Every test fails if one of its pages throws, breaks the
 * content security policy, or asks another origin for anything.
 */
export function useBrowser() {
  let browser, context;
  let faults = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: which('chromium'), args: ['--disable-gpu'] });
    context = await browser.newContext({ viewport: LAPTOP, timezoneId: 'UTC' });
    context.setDefaultTimeout(30_000);
    // A window takes seconds to open, and a blank tab keeps this one for all tests.
    await context.newPage();
  });
  afterAll(() => browser?.close());
  afterEach(async () => {
    await Promise.all(
      context
        .pages()
        .slice(1)
        .map((page) => page.close()),
    );
    const found = faults;
    faults = [];
    expect(found).toEqual([]);
  });

  return async (address) => {
    const page = await context.newPage();
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'console',
      (message) => /Content Security Policy|Trusted/.test(message.text()) && faults.push(message.text()),
    );
    page.on('request', (request) => {
      const foreign = !request.isNavigationRequest() && new URL(request.url()).origin !== new URL(page.url()).origin;
      if (foreign) faults.push(`A request for ${request.url()}`);
    });
    await page.goto(address);
    return page;
  };
}

export const sees = (scope, text) => scope.getByText(text).first().waitFor();
export const counts = (locator, count) => until(async () => (await locator.count()) === count);
export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const panel = (page, name) => page.getByRole('region', { name, exact: true });
export const rungs = (page) => page.getByRole('listbox', { name: 'Messages' }).getByRole('option');

/** Goes to another view as a link would, and waits for a text that shows that it has loaded. */
export async function visit(page, view, text) {
  await page.evaluate((hash) => (location.hash = hash), `#/${view}`);
  await sees(page, text);
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Runs in the page. What is wider than the screen, or than a box that hides or scrolls what does not fit. */
function cutOff() {
  const isCut = (element) => {
    const { left, right, width } = element.getBoundingClientRect();
    const clips = getComputedStyle(element).overflowX !== 'visible' && !element.matches('input');
    return (
      width > 1 && (left < -1 || right > innerWidth + 1 || (clips && element.scrollWidth > element.clientWidth + 1))
    );
  };
  const cut = [...document.querySelectorAll('body *')].filter(isCut);
  return cut.slice(0, 5).map((element) => element.outerHTML.slice(0, 120));
}

async function expectWholeOnAPhone(page) {
  await page.waitForFunction(() => !document.querySelector('.loading'));
  await page.setViewportSize(PHONE);
  expect([page.url(), ...(await page.evaluate(cutOff))]).toEqual([page.url()]);
  await page.setViewportSize(LAPTOP);
}

/** Axe's whole set of rules, in light on a laptop and in dark on a tablet. Neither may need scrolling sideways, nor may a phone. */
export async function expectAccessible(page) {
  await expectWholeOnAPhone(page);
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
  for (const [colorScheme, size] of Object.entries({ dark: TABLET, light: LAPTOP })) {
    await Promise.all([page.emulateMedia({ colorScheme }), page.setViewportSize(size)]);
    const problems = await page.evaluate(async () => {
      const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false });
      const wide = [document.documentElement, document.querySelector('main')].filter(
        (box) => box.scrollWidth > box.clientWidth,
      );
      return [
        ...violations.flatMap(({ id, nodes }) =>
          nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
        ),
        ...wide.map(({ tagName }) => `${tagName} is too wide`),
      ];
    });
    expect(problems.map((problem) => `${page.url()} in ${colorScheme}: ${problem}`)).toEqual([]);
  }
}
