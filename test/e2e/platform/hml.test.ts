import { beforeAll, expect, test } from 'vitest';
import { hmlProject } from '../../support/hml-rig.js';
import { eventually } from '../../support/processes.js';
import { TestLab } from '../../support/test-lab.js';

const APP = 'com.example.hml';

let lab;
beforeAll(async () => {
  const project = hmlProject({
    'app.js': "export default { data: { who: 'app' }, onError({ message }) { this.heard = message; } };",
    'index.hml': `<div><text>shown</text><text class="tv">on a tv</text><image src="/common/dot.svg"></image>
      <button onclick="go">on</button></div>`,
    'index.css': '.tv { display: none } @media (device-type: tv) { .tv { display: flex } }',
    'index.js': `import router from '@ohos.router';
      export default { go() { router.push({ url: 'next', params: { from: getApp().data.who } }); } };`,
    'asking.hml': `<div style="flex-direction: column; height: 100%">
      <text ondoubleclick="ask">{{ said }}</text><text onclick="fail">fail</text>
      <text onpinchend="pinched" style="width: 600px; height: 200px">pinch</text>
      <text ondragend="noted">carry</text><text ondrop="noted" style="margin-top: 100px">here</text>
      <text>{{ notes }}</text></div>`,
    'asking.js': `export default {
      data: { said: 'ask', notes: '' },
      async ask() {
        const [{ networkId }] = (await FeatureAbility.getDeviceList(0)).data;
        const request = { networkId, bundleName: '${APP}', abilityName: '${APP}.Main', url: 'asked', data: { n: 20 } };
        const { code, data } = await FeatureAbility.startAbilityForResult(request);
        this.said = code + ' ' + data.twice + ' after ' + this.$app.$def.heard;
      },
      fail() { throw new Error('a fault'); },
      pinched({ scale }) { this.notes += Math.round(scale); },
      noted({ type }) { this.notes += ' ' + type; },
    };`,
    'asked.hml': '<div><text onclick="answer">double {{ n }}</text></div>',
    'asked.js':
      'export default { answer() { FeatureAbility.finishWithResult({ code: 7, result: { twice: 2 * this.n } }); } };',
    'parts.hml': `<div style="flex-direction: column; height: 100%"><text>heard{{ notes }}</text>
      <picker id="letter" type="text" range="{{ ['x', 'y'] }}" value="pick" onchange="note('newValue')"></picker>
      <canvas id="board" style="height: 200px" ontouchend="drawn"></canvas>
      <text onswipe="note('direction')" style="height: 200px">slide</text>
      <tabs onchange="note('index')"><tab-bar><text>One</text><text>Two</text></tab-bar><tab-content>
        <div></div>
        <list><list-item for="{{ rows }}" style="height: 100px" onclick="open"><text>row {{ $idx }}</text></list-item></list>
      </tab-content></tabs>
      <dialog id="devices"><div><input id="tv" type="radio" value="tv" onchange="note('value')"></input></div></dialog></div>`,
    'parts.js': `export default {
      data: { notes: '', rows: Array(40).fill(0) },
      note(name, event) { this.notes += ' ' + event[name]; },
      drawn({ changedTouches: [{ localX }] }) { this.notes += localX > 100 ? ' far' : ' near'; },
      open() { this.$element('devices').show(); },
    };`,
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

test("a Want's url picks the page, which takes gestures, outlives an error and gets a result from another device", async () => {
  await lab.ok('back', '-d', 'tv');
  await lab.ok('start', `${APP}/Main`, '-d', 'phone', '--param', 'url=asking');
  await shows('phone', 'carry');
  await lab.ok('ui', 'pinch', 'pinch', '2', '-d', 'phone');
  await lab.ok('ui', 'drag', 'carry', 'here', '-d', 'phone');
  await shows('phone', '2 drop dragend');
  await lab.ok('ui', 'click', 'fail', '-d', 'phone');
  await lab.ok('ui', 'double-click', 'ask', '-d', 'phone');
  await shows('tv', 'double 20');
  await lab.ok('ui', 'click', 'double 20', '-d', 'tv');
  await shows('phone', '7 40 after a fault');
});

test('pickers, canvases, swipes, tabs, lists and dialogs are reached with no browser', async () => {
  await lab.ok('start', `${APP}/Main`, '-d', 'tv', '--param', 'url=parts');
  await shows('tv', 'pick');
  for (const step of [
    ['click', 'pick'],
    ['choose', 'y'],
    ['click', 'OK'],
    ['stroke', 'board', '10,10', '200,20'],
    ['swipe', 'left', 'slide'],
    ['choose', 'Two'],
    ['scroll-to', 'row 39'],
    ['click', 'row 39'],
    ['click', 'tv'],
  ])
    await lab.ok('ui', ...step, '-d', 'tv');
  await lab.ok('back', '-d', 'tv');
  await shows('tv', 'heard y far left 1 tv');
});
