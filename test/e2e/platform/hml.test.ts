import { beforeAll, expect, test } from 'vitest';
import { hmlProject } from '../../support/hml-rig.js';
import { eventually } from '../../support/processes.js';
import { TestLab } from '../../support/test-lab.js';

const APP = 'com.example.hml';

let lab;
beforeAll(async () => {
  const project = hmlProject({
    'app.js': "export default { data: { who: 'app' } };",
    'index.hml': `<div><text>shown</text><text class="tv">on a tv</text><image src="/common/dot.svg"></image>
      <button onclick="go">on</button></div>`,
    'index.css': '.tv { display: none } @media (device-type: tv) { .tv { display: flex } }',
    'index.js': `import router from '@ohos.router';
      export default { go() { router.push({ url: 'next', params: { from: getApp().data.who } }); } };`,
    'common/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
    'next.hml': '<div><text onclick="count">{{ from }} {{ shared }} {{ saved }}</text></div>',
    'next.js': `export default {
      data: { saved: 0 },
      shareData: { shared: 0 },
      count() { this.shared += 1; this.saved += 2; FeatureAbility.continueAbility(); },
      onStartContinuation: () => true,
      onSaveData(data) { data.saved = this.saved; return true; },
      onRestoreData({ saved }) { this.saved = saved; },
    };`,
  });
  lab = await TestLab.host({ devices: ['phone', 'tv'], install: [project], grant: true });
});

const screenOf = async (device) => (await lab.ok('ui', 'dump', '-d', device)).stdout;
const shows = (device, text) => eventually(async () => expect(await screenOf(device)).toContain(text));

test('an HML page is drawn, opens another, and continues with it on a device where its styles differ', async () => {
  await lab.start('phone', APP, 'Main');
  await shows('phone', 'shown');
  expect(await screenOf('phone')).not.toContain('on a tv');
  await lab.ok('ui', 'click', 'on', '-d', 'phone');
  await lab.ok('ui', 'click', 'app 0 0', '-d', 'phone');
  await shows('tv', 'app 1 2');
  await lab.ok('back', '-d', 'tv');
  await shows('tv', 'on a tv');
  expect((await lab.records('tv')).filter(({ level }) => level === 'warn')).toEqual([]);
});
