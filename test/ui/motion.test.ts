import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { openPage } from '../support/page-rig.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('animateTo reaches its end state at once, moves only what it changed, and calls back on time', () => {
  const page = openPage(`
    @Entry @Component struct Index {
      @State width1: number = 10; @State height1: number = 10
      build() {
        Text('box').width(this.width1).height(this.height1).onClick(() => {
          this.height1 = 20
          animateTo({ duration: 200, delay: 50, iterations: 2, curve: Curve.Linear, onFinish: () => say('done') }, () => { this.width1 = 90 })
        })
      }
    }`);
  page.click('box');
  const { style, motions } = page.node('box');
  expect(style).toMatchObject({ width: '90px', height: '20px' });
  expect(motions.map(({ from, to }) => [from, to])).toEqual([[{ width: '10px' }, { width: '90px' }]]);
  expect(motions[0].timing.curve[6]).toBe(0.25);
  vi.advanceTimersByTime(449);
  expect(page.said).toEqual([]);
  vi.advanceTimersByTime(1);
  expect(page.said).toEqual(['done']);
});

test('`animation` covers the attributes before it', () => {
  const page = openPage(`
    @Entry @Component struct Index {
      @State n: number = 1
      build() { Text('box').opacity(1 / this.n).animation({ duration: 100, onFinish: () => say('done') }).width(this.n).onClick(() => this.n++) }
    }`);
  page.click('box');
  expect(page.node('box').motions.map(({ to }) => to)).toEqual([{ opacity: '0.5' }]);
  vi.runAllTimers();
  expect(page.said).toEqual(['done']);
});

test('a transition plays when its component comes and goes, and calls back each time', () => {
  const page = openPage(`
    @Entry @Component struct Index {
      @State isOn: boolean = false
      build() {
        Column() {
          Button('flip').onClick(() => animateTo({ duration: 300 }, () => { this.isOn = !this.isOn }))
          if (this.isOn) {
            Text('new').transition(TransitionEffect.OPACITY.animation({ duration: 100 }), (isIn) => say(isIn))
            Text('old').transition({ type: TransitionType.Insert, opacity: 0.2 })
          }
        }
      }
    }`);
  page.click('flip');
  expect(page.node('new')).toMatchObject({
    motions: [{ from: { opacity: '0' }, timing: { duration: 100 } }],
    exit: { to: { opacity: '0' } },
  });
  expect(page.node('old').motions).toMatchObject([{ from: { opacity: '0.2' }, timing: { duration: 300 } }]);
  expect(page.node('old').exit).toBeUndefined();
  page.click('flip');
  vi.runAllTimers();
  expect([page.texts(), page.said]).toEqual([['flip'], ['true', 'false']]);
});

test("a page's transition reports its progress to the end", () => {
  const page = openPage(`
    @Entry @Component struct Index {
      @State seen: number = 0
      build() { Text('seen ' + this.seen) }
      pageTransition() {
        PageTransitionEnter({ duration: 100 }).slide(SlideEffect.Left).onEnter((type, progress) => { this.seen = progress })
        PageTransitionExit({ duration: 100 }).onExit((type, progress) => progress === 1 && say(RouteType[type]))
      }
    }`);
  page.texts();
  page.window.open({ url: 'index' });
  expect(page.node('seen 0').motions).toHaveLength(1);
  vi.runAllTimers();
  expect([page.texts(), page.said, page.warnings]).toEqual([['seen 1'], ['Push'], []]);
});

test('a component moves from where the last one with its geometry id was', () => {
  const { node, click } = openPage(`@Entry @Component struct Page {
    @State isLarge = false;
    build() { Stack({ alignContent: Alignment.TopStart }) {
      if (this.isLarge) { Row().id('large').width(200).height(200).geometryTransition('photo') }
      else { Row().id('small').width(50).height(100).geometryTransition('photo')
        .onClick(() => animateTo({ duration: 60000 }, () => { this.isLarge = true })) }
    }.width('100%').height('100%') }
  }`);
  expect(node('small').motions).toBeUndefined();
  click('small');
  expect(node('large').motions).toMatchObject([
    { from: { transform: 'translate(-75px, -50px) scale(0.25, 0.5)' }, timing: { duration: 60000 } },
  ]);
});
