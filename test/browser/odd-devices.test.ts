import { expect, test } from 'vitest';
import { openConsole, press, see } from '../support/browser.js';
import { pageProject } from '../support/page-project.js';
import { TestLab } from '../support/test-lab.js';

const BUNDLE = 'org.test.odd';
const PAGE = `@Entry @Component struct Index {
  @State count: number = 0
  build() { Button('clicks ' + this.count).onClick(() => this.count++) }
}`;

const box = (id, children, rest) => ({ id, type: 'Stack', kind: 'box', style: {}, children, ...rest });
const timing = { duration: -1, delay: 0, curve: [], iterations: 1, direction: 'normal' };

test("nodes that make no sense spoil only their own screen, and the first release's devices get plain clicks", async () => {
  const lab = await TestLab.up('phone', 'tv', '--install', pageProject(BUNDLE, { index: PAGE }));
  await lab.start('tv', BUNDLE, 'Main');
  const { page, region } = await openConsole(lab);
  let browser;
  await page.routeWebSocket(/api\/events/, (socket) => {
    browser = socket;
    // The first release tells no language.
    socket.connectToServer().onMessage((text) => socket.send(text.replace(/"language":"[^"]*",/g, '')));
  });
  await page.reload();
  await page.evaluate(() => globalThis.addEventListener('error', (event) => event.preventDefault()));
  await see(region('tv'), 'clicks 0');
  const sent = new Set();
  page.on(
    'request',
    (request) => request.url().endsWith('uiEvent') && sent.add(request.postDataJSON().event.type),
  );
  const draw = (nodes, shown) =>
    browser.send(JSON.stringify([{ type: 'screen', device: 'phone', shown, patch: { nodes, removed: [] } }]));

  const motions = [{ serial: 1, timing, from: { opacity: '0' }, to: { opacity: '1' } }];
  const label = box(1000, [], { kind: 'text', text: 'still here', motions });
  const chain = Array.from({ length: 900 }, (_, at) => box(at + 1, [at + 2, at + 2, 0]));
  draw([box(0, [1, 950, 1000]), ...chain, box(950, [951]), box(951, []), label], { page: 1, bundle: BUNDLE });
  await see(region('phone'), 'still here');
  draw([box(951, [950])]);
  draw([box(1000, [], { plan: 'no plan' })]);
  await see(region('phone'), 'The browser cannot draw this page');
  await press(region('tv'), 'clicks 0');
  await see(region('tv'), 'clicks 1');
  expect([...sent]).toEqual(['click']);
  draw([{ ...label, text: 'back again' }]);
  await see(region('phone'), 'back again');
});
