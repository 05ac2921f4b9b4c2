import { expect, onTestFinished, test, vi } from 'vitest';
import { openPage } from '../support/page-rig.js';

const PICTURE = `data:image/svg+xml;base64,${btoa('<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"/>')}`;

const open = (body, members = '') =>
  openPage(`@Entry @Component struct Index { ${members}\n build() { Column() { ${body} } } }`, {
    globals: { PICTURE },
  });

function freezeTime() {
  vi.useFakeTimers({ now: Date.UTC(2024, 1, 3, 9, 0, 4) });
  onTestFinished(() => vi.useRealTimers());
}

test('a text has an ellipsis only when asked, and reads as all its spans', () => {
  const { node, texts, warnings } = open(`
    Text('a').maxLines(1)
    Text('b').maxLines(1).textOverflow({ overflow: TextOverflow.Ellipsis })
    Text() { Span('c'); ContainerSpan() { Span('d'); Span('e') } }`);
  expect([node('a').variant, node('b').variant, texts()[2], warnings]).toEqual([
    'clipped',
    undefined,
    'cde',
    [],
  ]);
});

test('a styled string keeps its ranges through edits, and is drawn as spans', () => {
  const { node, click, said, texts } = open(
    'Text(undefined, { controller: this.text })',
    `text = new TextController()
    aboutToAppear() {
      const styled = new MutableStyledString('one two', [
        { start: 4, styledKey: StyledStringKey.FONT, styledValue: new TextStyle({ fontSize: 30 }) },
        { start: 4, styledKey: StyledStringKey.GESTURE, styledValue: new GestureStyle({ onClick: () => say('tap') }) },
      ])
      styled.insertString(0, '> ')
      say(styled.getStyles(0, styled.length, StyledStringKey.FONT).map(({ start, length }) => [start, length]))
      try { styled.removeString(8, 5) } catch (error) { say(error.code) }
      this.text.setStyledString(styled)
    }`,
  );
  click('two');
  expect([texts()[0], node('two').style.fontSize, said]).toEqual([
    '> one two',
    '30px',
    ['6,3', '401', 'tap'],
  ]);
});

test('an image takes the sides that it is not given from its picture and its room', () => {
  const { node, said, click } = open(
    `Image(PICTURE).id('one').width(100).onComplete((e) => say(e.loadingStatus, e.width, e.height, e.componentHeight))
    Row() { Image(PICTURE).id('none') }.height(50)
    Image(PICTURE).id('own').fitOriginalSize(true)
    Button('build ' + this.n).onClick(() => this.n++)`,
    '@State n: number = 0',
  );
  expect([node('none').style.width, node('own').style.width]).toEqual(['100px', '20px']);
  click('Button');
  expect(said).toEqual(['0 40 20 100', '1 40 20 100']);
});

test('an image that cannot be drawn shows its alt, and calls onError', () => {
  const { node, said, warnings } = open(
    "Image('data:image/png;base64,AAAA').alt(PICTURE).width(10).onError((e) => say(e.componentWidth))",
  );
  expect([node('Image').image, said]).toEqual([PICTURE, ['20']]);
  expect(warnings).toEqual([expect.stringContaining('it is no picture')]);
});

test('an ImageAnimator runs its rounds, and ends on its last frame', () => {
  freezeTime();
  const { node, said, window } = open(`
    ImageAnimator().images([{ src: PICTURE }, { src: PICTURE + '=' }]).duration(200).iterations(2)
      .state(AnimationStatus.Running).onStart(() => say('start')).onRepeat(() => say('again')).onFinish(() => say('end'))`);
  expect(node('Image').image).toBe(PICTURE);
  vi.advanceTimersByTime(400);
  window.flush();
  expect([said, node('Image').image, vi.getTimerCount()]).toEqual([
    ['start', 'again', 'end'],
    `${PICTURE}=`,
    0,
  ]);
});

test('a clock ticks in its zone until it is stopped, and a timer counts down to its end', () => {
  freezeTime();
  const { texts, click, said, window } = open(
    `TextClock({ timeZoneOffset: -8, controller: this.clock }).format('yyyy/M/dd HH:mm:ss')
    TextTimer({ isCountDown: true, count: 3000, controller: this.timer }).format('mm:ss').onTimer((_utc, n) => say(n))
    Button('go').onClick(() => { this.clock.stop(); this.timer.start() })`,
    'clock = new TextClockController(); timer = new TextTimerController()',
  );
  vi.advanceTimersByTime(1000);
  expect(texts()).toEqual(['2024/2/03 17:00:05', '00:03', 'go']);
  click('go');
  vi.advanceTimersByTime(5000);
  expect([texts(), said]).toEqual([
    ['2024/2/03 17:00:05', '00:00', 'go'],
    ['1', '2', '3'],
  ]);
  window.close();
  expect(vi.getTimerCount()).toBe(0);
});

test('a marquee runs only if its text is too wide', () => {
  freezeTime();
  const { said } = open(`
    Marquee({ start: true, src: 'short' }).onStart(() => say('short'))
    Marquee({ start: true, loop: 2, src: 'long '.repeat(20) })
      .onStart(() => say('start')).onBounce(() => say('round')).onFinish(() => say('end'))`);
  vi.runAllTimers();
  expect(said).toEqual(['start', 'round', 'round', 'end']);
});
