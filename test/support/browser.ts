import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';

let browser;
afterAll(() => browser?.close());

function findChromium() {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found)
    throw new Error('The browser tests need Chromium. Put it on the PATH, or name it in $CHROMIUM.');
  return found;
}

/** Opens a lab's console. The test fails if the page throws, or asks any other server for anything. */
export async function openConsole(lab) {
  browser ??= await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-background-networking', '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1'],
  });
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
