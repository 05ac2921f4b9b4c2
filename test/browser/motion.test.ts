import { expect, test } from 'vitest';
import { openConsole } from '../support/browser.js';
import { pageProject } from '../support/page-project.js';
import { TestLab } from '../support/test-lab.js';

// They last an hour, and the test sets their clocks.
const INDEX = `
  @Entry @Component struct Index {
    @State isDone: boolean = false
    build() {
      Column() {
        Text('bar').width(this.isDone ? 300 : 100).stateStyles({ pressed: { .opacity(0.5) } })
          .onClick(() => animateTo({ duration: 3600000, curve: Curve.Linear }, () => { this.isDone = true }))
        if (!this.isDone) { Text('leaving').transition(TransitionEffect.OPACITY) }
      }
    }
  }`;

test('a pressed style, an animation and a leaving component show in the browser', async () => {
  const lab = await TestLab.up('phone', '--install', pageProject('org.test.motion', { index: INDEX }));
  await lab.start('phone', 'org.test.motion', 'Main');
  const { page, region } = await openConsole(lab);
  const [bar, leaving] = ['bar', 'leaving'].map((hasText) =>
    region('phone').locator('.ui-text', { hasText }),
  );
  const halfway = (element, name) => {
    for (const animation of element.getAnimations()) animation.currentTime = 1_800_000;
    return parseFloat(getComputedStyle(element)[name]);
  };

  await bar.hover();
  await page.mouse.down();
  await expect.poll(() => bar.evaluate(halfway, 'opacity')).toBe(0.5);
  await page.mouse.up();
  await expect.poll(() => bar.evaluate(halfway, 'width'), { timeout: 30_000 }).toBeCloseTo(200, 0);
  expect(await bar.evaluate(halfway, 'opacity')).toBe(1);
  expect(await leaving.evaluate(halfway, 'opacity')).toBeCloseTo(0.5, 1);
  await leaving.evaluate((element) => element.getAnimations()[0].finish());
  await leaving.waitFor({ state: 'detached' });
});
