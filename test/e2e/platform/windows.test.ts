import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startLab } from '../../../dist/library.js';
import { eventually } from '../../support/processes.js';
import { WINDOWS_BUNDLE as bundle, windowsProject } from '../../support/windows-project.js';

let lab, phone, ui, warnings;
beforeAll(async () => {
  lab = await startLab({ devices: ['phone', 'tv'] });
  phone = lab.device('phone');
  ({ ui } = phone);
  ({ warnings } = await lab.install(windowsProject()));
  await Promise.all([phone, lab.device('tv')].map((device) => device.start(`${bundle}/Main`)));
});
afterAll(() => lab.dispose());

const logged = async (name, source) =>
  (await lab.logs({ bundle }))
    .filter((each) => each.device === name && each.source === source)
    .map(({ message }) => message);
const hears = (lines, name = 'phone') =>
  eventually(async () => expect(await logged(name, 'app')).toEqual(expect.arrayContaining(lines)));
const texts = async () => (await ui.dump()).map(({ text }) => text);
const sees = (...wanted) =>
  eventually(async () => expect(await texts()).toEqual(expect.arrayContaining(wanted)));

test('a window knows its size, its insets and its UIContext, by the type of its device', async () => {
  expect(warnings).toEqual([]);
  await hears(['window 720x1440 immersive true vp 50 breakpoint 1', 'wide false', 'stage 1', 'stage 2']);
  await hears(['window 1920x1080 immersive true vp 50 breakpoint 3', 'wide true'], 'tv');
  await sees('top 36', 'language en');
  await lab.device('tv').ui.waitFor('top 0');
});

test('bad arguments get the platform’s codes', async () => {
  await ui.click('mistakes');
  await hears(['mistakes 401 401 1300002 201 401 1400001 401 103303']);
});

test('turning the screen and hiding a bar reach the listeners of windows, displays and media queries', async () => {
  await ui.click('turn');
  await hears(['size 1440x720', 'display 1440 rotation 1', 'wide true', 'avoid 0 top 0', 'direction 1']);
  await ui.click('dark');
  await hears(['dark true']);
  await sees('mode 1');
});

test('an action menu and an action sheet give the choice, or that there was none', async () => {
  await ui.click('menu');
  expect((await texts()).filter(Boolean)).toEqual(['Share by', 'Mail', '<b>Print</b>', 'Cancel']);
  await ui.click('<b>Print</b>');
  await ui.click('menu');
  await ui.click('Cancel');
  await ui.click('sheet');
  await phone.back();
  await sees('Fruit');
  await ui.click('Pear');
  await hears(['menu 1', 'menu cancel', 'sheet stays 0', 'sheet pear']);
});

test('a ComponentContent opens as a dialog, follows its updates and closes', async () => {
  await ui.click('content');
  await ui.click('first');
  await ui.click('second');
  await hears(['content gone']);
  await sees('content');
});

test('a sub-window is drawn over the main one, with a router and a storage of its own', async () => {
  await ui.click('sub');
  await ui.click('own float');
  await sees('named page', 'top 36');
  await hears(['sub event 1', 'sub rect 20 300', 'page Named 2']);
  await ui.click('named page');
  await hears(['pages 2 in float, 1 in main', 'sub event 7', 'destroyed 1300002']);
  await eventually(async () => expect(await texts()).not.toContain('named page'));
});

test('PersistentStorage and PersistenceV2 outlast the process', async () => {
  await sees('n=5 seen=');
  await ui.click('count');
  await sees('n=6 seen=6');
  await phone.stop(bundle);
  await phone.start(`${bundle}/Main`);
  await sees('n=6 seen=6', 'visits 1');
  await ui.click('count');
  await sees('visits 2');
});

test('a device takes the screen that it is given, and a size that is none is refused', async () => {
  await expect(startLab({ devices: ['phone'], screen: '480' })).rejects.toMatchObject({ code: 'bad-screen' });
  const other = await startLab({ devices: ['phone'], screen: '480x854', install: [windowsProject()] });
  onTestFinished(() => other.dispose());
  await other.device('phone').start(`${bundle}/Main`);
  await other.waitForLog({ message: 'window 960x1708' });
  expect((await other.device('phone').status()).screen).toEqual({ width: 480, height: 854 });
});
