import { beforeAll, expect, test } from 'vitest';
import { openConsole, see } from '../support/browser.js';
import { CONTROLS, pageProject } from '../support/page-project.js';
import { TestLab } from '../support/test-lab.js';

const BUNDLE = 'org.test.controls';

let lab;
beforeAll(async () => {
  lab = await TestLab.up('phone', '--install', pageProject(BUNDLE, { index: CONTROLS }));
  await lab.start('phone', BUNDLE, 'Main');
}, 60_000);

test('a field keeps its focus and caret while state changes', async () => {
  const { page, region } = await openConsole(lab);
  const [phone, field] = [region('phone'), page.getByPlaceholder('Name')];
  await field.click();
  await page.keyboard.press('Home');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.type('xy');
  await see(phone, 'name axybcd');
  const ticks = await phone.getByText(/^ticks \d/).textContent();
  await phone.getByText(ticks, { exact: true }).waitFor({ state: 'detached' });
  await page.keyboard.type('0123456789');
  await see(phone, 'name axy0123456789bcd');
  expect(await field.evaluate((input) => [input.matches(':focus'), input.selectionStart])).toEqual([
    true,
    13,
  ]);

  await lab.ok('ui', 'type', 'Name', '<b>typed</b>', '-d', 'phone');
  await see(phone, 'name <b>typed</b>');
  expect(await field.inputValue()).toBe('<b>typed</b>');
});

test('toggles, sliders and touches reach the app', async () => {
  const phone = (await openConsole(lab)).region('phone');
  await phone.getByRole('switch').click();
  await see(phone, 'heard light false');
  await phone.getByRole('radio', { name: 'b' }).press('Space');
  await phone.getByRole('radio', { name: 'a', checked: false }).waitFor();
  await phone.getByText('pad').click();
  await see(phone, /heard b true Down( Move)* Up/);
  await phone.getByRole('slider').press('ArrowRight');
  await phone.locator('[role=progressbar][aria-valuenow="30"]').waitFor();
  await phone.getByRole('slider').click();
  await phone.locator('[role=progressbar][aria-valuenow="50"]').waitFor();
});

test('a change in a list of 1,000 rows touches only its own row', async () => {
  const phone = (await openConsole(lab)).region('phone');
  const last = phone.getByText('row 999');
  await last.scrollIntoViewIfNeeded();
  await last.evaluate((row) => {
    const list = row.closest('.ui-box').parentElement;
    globalThis.changes = [];
    new globalThis.MutationObserver((records) => globalThis.changes.push(...records)).observe(list, {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });
  });
  await phone.getByText('row 998').click();
  await phone.getByText('row 998').waitFor({ state: 'detached' });
  // The row and its divider.
  expect(await last.evaluate(() => globalThis.changes.length)).toBe(2);
  expect(await last.evaluate((row) => row.closest('.ui-box').parentElement.scrollTop)).toBeGreaterThan(
    10_000,
  );
});
