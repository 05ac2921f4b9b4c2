import { afterAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from './chromium.js';

let browser;
afterAll(() => browser?.close());

/** Opens a lab's console. The test fails if the page throws, or asks any other server for anything. */
export async function openConsole(lab) {
  browser ??= await launchChromium();
  const url = new URL(await lab.lab.consoleUrl());
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('request', (request) => request.url().startsWith(url.origin) || problems.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(url.href);
  await page.getByText('Live', { exact: true }).waitFor();
  return { page, region: (name) => page.getByRole('region', { name, exact: true }) };
}

export const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
export const see = (scope, text) => scope.getByText(text).first().waitFor();
