// Pages in Chromium: a list of 10,000 lazy rows that scrolls, and a box that is dragged over 1,000 other nodes.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

import { launchChromium } from '../support/chromium.js';
import { cli, scratchFolder } from './machine.js';
import { percentile } from './workloads.js';

/** In vp a second: a brisk fling, kept up. */
const SCROLL_SPEED = 3000;
const FRAME_MS = 1000 / 60;
/** The pointer goes down by a pixel a frame, so each place of the box tells which move it answers. */
const MOST_MOVES = 400;

function projectOf(name) {
  const [project, bundleName] = [scratchFolder(), `org.bench.${name}`];
  const main = join(project, 'src/main');
  mkdirSync(join(main, 'ets/Main/pages'), { recursive: true });
  cpSync(new URL(`pages/${name}.ets`, import.meta.url), join(main, 'ets/Main/pages/index.ets'));
  writeFileSync(join(main, 'ets/Main/app.ets'), 'export default {}');
  const module = {
    package: bundleName,
    distro: { moduleName: 'entry' },
    abilities: [{ name: '.Main', type: 'page', srcLanguage: 'ets', srcPath: 'Main', visible: true }],
    js: [{ name: '.Main', pages: ['pages/index'] }],
  };
  writeFileSync(join(main, 'config.json'), JSON.stringify({ app: { bundleName }, module }));
  return project;
}

/** Runs in the browser. A frame is blank if a spacer, which stands for rows, is in view. */
async function scrollFrames(list, { milliseconds, speed }) {
  const frame = () => new Promise(globalThis.requestAnimationFrame);
  const isBlank = () => {
    const view = list.getBoundingClientRect();
    return [list.firstElementChild, list.lastElementChild].some((child) => {
      const { top, bottom } = child.getBoundingClientRect();
      return child.childElementCount === 0 && bottom > view.top + 1 && top < view.bottom - 1;
    });
  };
  const [frames, from, began] = [[], list.scrollTop, await frame()];
  for (let last = began; last - began < milliseconds;) {
    const now = await frame();
    list.scrollTop += ((now - last) * speed) / 1000;
    frames.push({ ms: now - last, isBlank: isBlank() });
    last = now;
  }
  if (list.scrollTop <= from) throw new Error('The list did not scroll.');
  return frames;
}

/** Runs in the browser. Notes when the pointer was where, and where the box is in each frame. */
function watchDrag(box) {
  const seen = (globalThis.seen = { moves: [], frames: [], isOver: false });
  const [top, stop] = [box.getBoundingClientRect().top, new AbortController()];
  let from;
  const on = (type, listener) => globalThis.addEventListener(type, listener, { signal: stop.signal });
  on('pointerdown', ({ clientY }) => (from = clientY));
  on(
    'pointermove',
    ({ buttons, clientY, timeStamp }) => buttons && seen.moves.push([timeStamp, clientY - from]),
  );
  const look = () => {
    seen.frames.push([performance.now(), box.getBoundingClientRect().top - top]);
    if (seen.isOver) stop.abort();
    else globalThis.requestAnimationFrame(look);
  };
  look();
}

/** From each move to the first frame in which the box has come as far. */
async function dragLags(page, box, milliseconds) {
  const { x, y, width } = await box.boundingBox();
  const moves = Math.min(MOST_MOVES, Math.ceil(milliseconds / FRAME_MS));
  const lead = 10;
  await page.mouse.move(x + width / 2, y + 5);
  await box.evaluate(watchDrag);
  await page.mouse.down();
  const began = performance.now();
  for (let move = 0; move < moves; move++) {
    await page.mouse.move(x + width / 2, y + 5 + lead + move);
    await delay(Math.max(0, began + (move + 1) * FRAME_MS - performance.now()));
  }
  await page.waitForFunction((end) => globalThis.seen.frames.at(-1)[1] > end - 0.5, lead + moves - 1);
  const seen = await page.evaluate(() => Object.assign(globalThis.seen, { isOver: true }));
  await page.mouse.move(x + width / 2, y + 5);
  await page.mouse.up();
  await page.waitForFunction(
    ([element, top]) => Math.abs(element.getBoundingClientRect().top - top) < 0.5,
    [await box.elementHandle(), y],
  );
  return seen.moves.map(([at, way]) => seen.frames.find(([, reached]) => reached > way - 0.5)[0] - at);
}

export async function ui(settings) {
  const home = scratchFolder();
  const softbus = (...args) => cli('--home', home, ...args);
  let browser;
  try {
    await softbus('up', 'phone', '--install', projectOf('rows'), '--install', projectOf('pan'), '--detach');
    browser = await launchChromium();
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(JSON.parse((await softbus('status', '--json')).stdout).console);
    await measure((name) => softbus('start', `org.bench.${name}/Main`, '-d', 'phone'), page, settings);
  } finally {
    await browser?.close();
    await softbus('down');
  }
}

async function measure(start, page, { record, rounds, milliseconds, warmUpMs }) {
  const note = (name, times) => {
    record(`ui ${name} p50`, percentile(times, 0.5));
    record(`ui ${name} p99`, percentile(times, 0.99));
  };
  await start('rows');
  await page.getByText('row 9', { exact: true }).waitFor();
  const list = page.locator('.ui-page [style*="overflow: hidden auto"]');
  await list.evaluate(scrollFrames, { milliseconds: warmUpMs, speed: SCROLL_SPEED });
  for (let round = 0; round < rounds; round++) {
    const frames = await list.evaluate(scrollFrames, { milliseconds: 2 * milliseconds, speed: SCROLL_SPEED });
    note(
      'frame',
      frames.map(({ ms }) => ms),
    );
    record('ui blank', (100 * frames.filter(({ isBlank }) => isBlank).length) / frames.length);
  }

  await start('pan');
  const box = page.getByText('box', { exact: true });
  await dragLags(page, box, warmUpMs);
  for (let round = 0; round < rounds; round++) note('lag', await dragLags(page, box, 2 * milliseconds));
}
