import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { CLOCK, formProject, SHOP, shopProject } from '../../support/form-project.js';
import { eventually } from '../../support/processes.js';
import { TestLab } from '../../support/test-lab.js';

let lab;
beforeAll(async () => (lab = await TestLab.host({ devices: ['phone'], install: [formProject()] })));

const form = async (...args) => (await lab.ok('form', ...args, '-d', 'phone')).stdout;
const cards = async () => (await lab.status('phone')).forms;
const expectData = (data) => eventually(async () => expect((await cards())[0].data).toMatchObject(data));

test('a card is added, refreshed and sent events', async () => {
  expect(await form('state', `${CLOCK}/Clock`)).toBe('ready\n');
  expect(await form('add', `${CLOCK}/Clock`, '--dimension', '2*4')).toBe(
    `1  ${CLOCK}  face  2*4\n  zone: "UTC"\n  time: "noon"\n  (actions: wind, open)\n`,
  );
  await lab.expectSaid('phone', ['onCreate 1 face 3 false', 'onVisibilityChange {"1":1}']);

  await form('refresh', '1');
  await expectData({ zone: 'UTC', time: 'later' });
  await form('event', '1', 'wind');
  await expectData({ heard: '{"action":"message","params":{"turns":3}}', time: 'later' });
  await form('event', '1', 'foreign');
  await expectData({ heard: 16501001 });

  await form('event', '1', 'soon');
  await expectData({ heard: 'soon' });
  const minutes =
    (Date.parse(JSON.parse(await form('show', '1', '--json')).nextRefresh) - Date.now()) / 60_000;
  expect(Math.ceil(minutes)).toBe(5);

  await form('event', '1', 'open');
  await lab.logged('phone', 'Page onActive');
  await lab.logged('phone', 'onVisibilityChange {"1":2}');
});

test.each([
  [['add', `${CLOCK}/Page`], 'is a page ability'],
  [['add', `${CLOCK}/Clock`, '--name', 'hands'], '(face)'],
  [['add', `${CLOCK}/Clock`, '--dimension', '9*9'], '2*2, 2*4'],
  [['remove', '7'], 'no card "7"'],
])('form %j says what is wrong', async (args, reason) => {
  expect(await lab.cli('form', ...args, '-d', 'phone')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(reason),
  });
});

test('cards outlast a restart unless they are temporary, and go with their app', async () => {
  for (let count = 0; count < 2; count++) await form('add', `${CLOCK}/Clock`, '--temporary');
  await form('keep', '3');
  await lab.logged('phone', 'onCastToNormal 3');
  await lab.restart();
  expect(await cards()).toMatchObject([
    { id: '1', data: { heard: 'soon' } },
    { id: '3', temporary: false },
  ]);

  await form('remove', '1');
  await lab.logged('phone', 'onDestroy 1');
  await lab.ok('uninstall', CLOCK);
  expect(await cards()).toEqual([]);
});

describe('cards that are drawn', () => {
  const add = async (name, ...more) =>
    JSON.parse(await form('add', `${SHOP}/Cards`, '--name', name, '--json', ...more));
  const elements = () => lab.command('phone', 'uiElements', {});
  const texts = async () => (await elements()).map(({ text }) => text);
  const see = (...wanted) =>
    eventually(async () => expect(await texts()).toEqual(expect.arrayContaining(wanted)));
  const click = (target) => lab.ok('ui', 'click', target, '-d', 'phone');
  const boundsOf = async (key) => (await elements()).find((each) => each.key === key).bounds;
  const home = () => lab.command('phone', 'home', {});

  let project;
  beforeAll(() => lab.ok('install', (project = shopProject())));
  afterEach(async () => {
    await home();
    for (const { id } of await cards()) await lab.command('phone', 'removeForm', { id });
  });

  test('each ArkTS card has its own size, data and state, and its actions reach the app', async () => {
    const [wide, small] = [await add('basket', '--dimension', '2*4'), await add('basket')];
    expect(await texts()).toEqual(expect.arrayContaining([`Card ${wide.id}`, `Card ${small.id}`]));
    expect(await boundsOf('basket')).toEqual({
      ...(await boundsOf(`card-${wide.id}`)),
      width: 316,
      height: 150,
    });

    await click('Taps 0');
    await click('Throw');
    await lab.logged('phone', 'A card threw Error: on purpose');
    await click('Tell');
    await see('Heard {"n":1,"action":"message","params":{"n":1}}', `Card ${small.id}`, 'Taps 1', 'Taps 0');
    await form('refresh', small.id);
    await see('basket 2 2');

    await click('Astray');
    await lab.logged('phone', `The router action of card ${wide.id} (basket) failed`);
    await click('Play');
    await lab.logged('phone', 'play {"method":"play"}');
    await lab.ok('stop', SHOP, '-d', 'phone');
    await click('Open');
    await lab.logged('phone', 'opened 4 {"aisle":4}');
    expect(await texts()).not.toContain('Open');
  });

  test('a JS card has texts, custom elements, a design width and bound params', async () => {
    const { id } = await add('list');
    expect(await texts()).toEqual(expect.arrayContaining(['To buy', '- Tea', '- Rice', 'That is all']));
    expect(await boundsOf('heading')).toMatchObject({ width: 100 });

    // By its place, as UiTest does.
    const { x, y } = (await elements()).find(({ text }) => text === '- Rice').bounds;
    for (const phase of ['Down', 'Up']) {
      const samples = [{ phase, x: x + 3, y: y + 3 }];
      await lab.command('phone', 'uiEvent', { event: { type: 'pointer', id: 0, samples } });
    }
    await see('Heard {"item":"Rice","action":"message","params":{"item":"Rice"}}');
    await form('event', id, 'open');
    await lab.logged('phone', 'opened of Tea');
  });

  test('a card that cannot be drawn says why, and is tried again with new data', async () => {
    expect((await add('missing')).problem).toContain('has no .ets or .hml file');
    const { id, problem } = await add('fragile');
    expect(problem).toMatch(/TypeError[^]*fragile\.ets:7/);
    await see(problem, `title: "Card ${id}"`);
    await form('event', id, 'mended');
    await see('mended');
  });

  test('a card is drawn without its provider, after a stop, a restart and a reinstall', async () => {
    const { id } = await add('basket');
    await click('Taps 0');
    await lab.ok('stop', SHOP, '-d', 'phone');
    expect(await texts()).toContain('Taps 1');
    await lab.restart();
    await see(`Card ${id}`, 'Taps 0');
    await click('Taps 0');
    await lab.ok('install', project);
    await see(`Card ${id}`, 'Taps 0');
    expect((await lab.app('phone', SHOP)).pid).toBeNull();
    await form('remove', id);
    await lab.logged('phone', `onRemoveForm ${id}`);
    expect(await texts()).not.toContain('Taps 0');
  });
});
