import { expect, onTestFinished, test, vi } from 'vitest';
import { environment } from '../../packages/arkui/index.js';
import { openPage } from '../support/page-rig.js';

const open = (fields, body) =>
  openPage(`@Entry @Component struct Index { ${fields}\n build() { Column() { ${body} } } }`);

test('a Video plays by the clock, and reports a source that cannot play', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { click, said, texts, warnings } = open(
    `@State src: string = ''; controller = new VideoController()`,
    `Video({ src: this.src, controller: this.controller }).height(100)
      .onPrepared(({ duration }) => say('prepared', duration)).onStart(() => say('start'))
      .onUpdate(({ time }) => say(time)).onFinish(() => say('finish')).onError(({ code }) => say(code))
    Button('Good').onClick(() => this.src = 'film')
    Button('Bad').onClick(() => this.src = 'other')`,
  );
  environment().durationOf = async (source) => (source === 'film' ? 2000 : Promise.reject(new Error('No.')));
  click('Good');
  click('Play');
  await vi.advanceTimersByTimeAsync(5000);
  expect(texts()).toContain('00:02 / 00:02');
  click('Bad');
  await vi.advanceTimersByTimeAsync(0);
  expect(said).toEqual(['prepared 2', 'start', '1', '2', 'finish', '103602']);
  expect(warnings).toEqual([expect.stringContaining('labelled box'), expect.stringContaining('cannot play')]);
});

test("a Web shows its controller's address, and says what will never fire", () => {
  const { click, node, said, warnings } = open(
    `controller = new WebController()`,
    `Web({ src: 'first', controller: this.controller }).height(100).onPageEnd(() => say('end'))
    Button('Go').onClick(() => this.controller.loadUrl({ url: 'second' }))
    Button('Back').onClick(() => this.controller.backward())`,
  );
  click('Go');
  expect(node('Web').placeholder).toBe('Web: second');
  click('Back');
  expect([node('Web').placeholder, said]).toEqual(['Web: first', []]);
  expect(warnings).toContainEqual(expect.stringMatching(/onPageEnd of Web, which will never fire/));
});

test('an XComponent loads with a surface, and is destroyed', () => {
  const { click, said } = open(
    `@State isShown: boolean = true; controller = new XComponentController()`,
    `if (this.isShown) {
      XComponent({ id: 'x', type: 'surface', controller: this.controller }).width(50).height(20)
        .onLoad(() => say(this.controller.getXComponentSurfaceRect().surfaceWidth))
        .onDestroy(() => say('gone'))
    }
    Button('Hide').onClick(() => this.isShown = false)`,
  );
  click('Hide');
  expect(said).toEqual(['100', 'gone']);
});
