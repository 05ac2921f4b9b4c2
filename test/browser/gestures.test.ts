import { beforeAll, expect, test } from 'vitest';
import { openConsole, see } from '../support/browser.js';
import { GESTURES } from '../support/gesture-page.js';
import { pageProject } from '../support/page-project.js';
import { TestLab } from '../support/test-lab.js';

const BUNDLE = 'org.test.gestures';

let lab;
beforeAll(async () => {
  lab = await TestLab.up('phone', '--install', pageProject(BUNDLE, { index: GESTURES }));
  await lab.start('phone', BUNDLE, 'Main');
}, 60_000);

async function openPad() {
  const { page, region } = await openConsole(lab);
  const phone = region('phone');
  await see(phone, /^heard/);
  const { x, y, width } = await phone.locator('.ui-page').boundingBox();
  /** From vp on the pad. */
  const at = (across, down) => [x + (across * width) / 360, y + ((20 + down) * width) / 360];
  return { page, phone, at };
}

test('the mouse taps, holds, pinches and clicks through an empty container', async () => {
  const { page, phone, at } = await openPad();
  await page.mouse.click(...at(30, 40));
  await see(phone, 'heard tap 30,40');
  await page.mouse.down();
  await see(phone, 'heard hold');
  await page.mouse.up();

  await page.mouse.move(...at(140, 50));
  await page.keyboard.down('Shift');
  await page.mouse.down();
  await page.mouse.move(...at(180, 50), { steps: 5 });
  await page.mouse.up();
  await page.keyboard.up('Shift');
  await see(phone, 'heard pinch 2.0');

  await phone.getByText('Same').last().click();
  await see(phone, 'heard button 1');
});

test('moves that pile up travel together, and none is lost', async () => {
  const { page, phone, at } = await openPad();
  const requests = [];
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/uiEvent', async (route) => {
    const { event } = route.request().postDataJSON();
    if (event.samples?.some(({ phase }) => phase === 'Move')) requests.push(event);
    await held;
    await route.continue();
  });
  await page.mouse.move(...at(10, 50));
  await page.mouse.down();
  await page.mouse.move(...at(250, 50), { steps: 12 });
  await page.mouse.up();
  release();
  await see(phone, 'heard pan 240 in 13');
  expect(requests).toHaveLength(1);
});

test('two real fingers pinch', async () => {
  const { page, phone, at } = await openPad();
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...places) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: places.map((across) => at(across, 50)).map(([x, y], id) => ({ x, y, id })),
    });
  await touch('touchStart', 20, 180);
  await touch('touchMove', 22, 178);
  await touch('touchMove', 60, 140);
  await touch('touchEnd');
  await see(phone, 'heard pinch 0.5');
});
