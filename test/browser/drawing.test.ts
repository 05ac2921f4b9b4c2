import { expect, test } from 'vitest';
import { openConsole, press, see } from '../support/browser.js';
import { pageProject } from '../support/page-project.js';
import { TestLab } from '../support/test-lab.js';

const BUNDLE = 'org.test.drawing';
const [RED, BLUE, CLEAR] = ['255,0,0,255', '0,0,255,255', '0,0,0,0'];

// Its colours are there only after a call, and its noise takes several messages to send.
const PAGE = `
  import featureAbility from '@ohos.ability.featureAbility'
  @Entry @Component struct Index {
    context = new CanvasRenderingContext2D()
    colors: string[] = []
    async aboutToAppear() {
      await featureAbility.getContext().getApplicationInfo()
      this.colors = ['#ff0000']
    }
    build() {
      Column() {
        Canvas(this.context).height(300).onReady(() => {
          const noise = this.context.createImageData(250, 250)
          noise.data.forEach((_, at) => noise.data[at] = Math.random() * 256)
          this.context.putImageData(noise, 0, 50)
          this.context.fillStyle = this.colors[0]
          this.context.fillRect(0, 0, 100, 40)
        })
        Button('Change').onClick(() => {
          const offscreen = new OffscreenCanvasRenderingContext2D(10, 10)
          offscreen.fillStyle = 0x0000ff
          offscreen.fillRect(0, 0, 10, 10)
          this.context.clearRect(0, 0, 50, 40)
          this.context.drawImage(offscreen.transferToImageBitmap(), 200, 0, 40, 40)
        })
      }
    }
  }`;

test('a canvas that was drawn with no browser is painted, follows changes, and survives a reload', async () => {
  const lab = await TestLab.up('phone', '--install', pageProject(BUNDLE, { index: PAGE }));
  await lab.start('phone', BUNDLE, 'Main');
  const { page, region } = await openConsole(lab);
  await see(region('phone'), 'Change');
  const colors = () =>
    region('phone')
      .locator('canvas')
      .evaluate((canvas) =>
        [20, 80, 220].map((x) =>
          canvas
            .getContext('2d')
            .getImageData(2 * x, 40, 1, 1)
            .data.join(),
        ),
      );
  const patience = { timeout: 10_000 };
  await expect.poll(colors, patience).toEqual([RED, RED, CLEAR]);
  await press(region('phone'), 'Change');
  await expect.poll(colors, patience).toEqual([CLEAR, RED, BLUE]);
  await page.reload();
  await expect.poll(colors, patience).toEqual([CLEAR, RED, BLUE]);
});
