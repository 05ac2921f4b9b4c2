import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { keyframeAnimateTo } from '../../packages/components/motion/animate-to.js';
import { openPage } from '../support/page-rig.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const open = (body, members = '') =>
  openPage(`@Entry @Component struct Index { ${members}\n build() { Column() { ${body} } } }`, {
    globals: { keyframeAnimateTo },
  });

test('no timer of a component outlives its window', () => {
  const { window, click } = open(
    `Swiper() { Text('a'); Text('b') }.autoPlay(true)
    Tabs() { TabContent().tabBar('one'); TabContent().tabBar('two') }.height(100)
    TextClock()
    Marquee({ start: true, src: 'long '.repeat(100) })
    ImageAnimator().images([{ src: 'a.png' }, { src: 'b.png' }]).state(AnimationStatus.Running).iterations(-1)`,
  );
  click('two');
  expect(vi.getTimerCount()).toBeGreaterThanOrEqual(4);
  window.close();
  expect(vi.getTimerCount()).toBe(0);
});

test('an animation that starts itself again ends with its window', () => {
  const { window, click, said } = open(
    `Text('spin').opacity(this.turns % 2).onClick(() => this.spin())`,
    `@State turns: number = 0
    spin() { animateTo({ duration: 100, onFinish: () => { say('turned'); this.spin() } }, () => { this.turns++ }) }`,
  );
  click('spin');
  vi.advanceTimersByTime(250);
  window.close();
  vi.advanceTimersByTime(1000);
  expect([said.length, vi.getTimerCount()]).toEqual([2, 0]);
});

test('keyframes without end stop when their page is replaced', () => {
  const { window, click, said } = open(
    `Text('go').onClick(() => keyframeAnimateTo({ iterations: -1 }, [{ duration: 100, event: () => say('frame') }]))`,
  );
  click('go');
  vi.advanceTimersByTime(150);
  window.open({ url: 'index' }, true);
  vi.advanceTimersByTime(1000);
  expect([said.length, vi.getTimerCount()]).toEqual([2, 0]);
});

test('a wait too long for a timer does not end at once', () => {
  const { click, said } = open(
    `Swiper() { Text('a'); Text('b') }.autoPlay(true).interval(Number.MAX_SAFE_INTEGER).onChange(() => say('turned'))
    Text('go').onClick(() => animateTo({ iterations: 2 ** 31 - 1, onFinish: () => say('finished') }, () => {}))`,
  );
  click('go');
  vi.advanceTimersByTime(100);
  expect(said).toEqual([]);
});
