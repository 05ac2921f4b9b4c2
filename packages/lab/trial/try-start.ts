import { EventEmitter, once } from 'node:events';
import {
  DEVICE_TYPES,
  messageOf,
  settlesWithin,
  type AppManifest,
  type DeviceType,
} from '../../protocol/index.js';
import type { BuiltProject } from '../../toolchain/index.js';
import type { DeviceClient } from '../device-client.js';
import type { StartOptions } from '../start-lab.js';
import { startThrowawayLab } from '../throwaway-lab.js';
import { problemIn, StartWatch, type StartProblem } from './start-watch.js';

/** From when the ability has come forward. It may load its page only after work of its own. */
const DRAWING_MS = 5000;
/** Apps often fail in what their first page goes on to do. */
const AFTERMATH_MS = 1000;

export interface StartReport {
  /** `drawn` means that the app also outlived its first second. `no-page` is an app with nothing to draw. */
  outcome: 'drawn' | 'failed' | 'no-page';
  ability?: string;
  device: DeviceType;
  cause?: StartProblem;
  /** The components on its page that are only a labelled box. */
  boxes: string[];
  /** What softbus warned of meanwhile. */
  warnings: StartProblem[];
}

/** A phone, unless the app is only for other kinds. */
function deviceTypeFor({ modules }: AppManifest): DeviceType {
  const declared = modules.flatMap(({ deviceTypes }) => deviceTypes);
  const wanted = declared.map((type) => ({ default: 'phone', wearable: 'watch' })[type] ?? type);
  return DEVICE_TYPES.find((type) => wanted.includes(type)) ?? 'phone';
}

/** Opens an app as its user would, on a device of its own that has granted all that the app declares. */
export async function tryStart(
  built: BuiltProject,
  options: Pick<StartOptions, 'signal' | 'warn'> = {},
): Promise<StartReport> {
  const { manifest } = built.appPackage;
  const type = deviceTypeFor(manifest);
  const install = [{ ...built, warnings: [] }];
  const { lab, stop } = await startThrowawayLab(
    { devices: [{ name: type, type, install }], grant: true },
    options,
  );
  try {
    const device = await lab.device(type);
    const [app] = (await device.status()).apps;
    const ability = app?.launcher ?? app?.abilities.find((each) => each.type === 'page')?.name;
    if (ability === undefined) return { outcome: 'no-page', device: type, boxes: [], warnings: [] };
    const watch = new StartWatch(manifest.bundleName);
    const refusal = await open(device, manifest.bundleName, ability, watch, options.signal);
    const cause = watch.failure ?? refusal ?? (watch.hasDrawn ? undefined : whyBlank(watch));
    return {
      outcome: cause === undefined ? 'drawn' : 'failed',
      ability,
      device: type,
      cause: cause === undefined ? undefined : problemIn(cause),
      boxes: watch.boxes,
      warnings: warningsBeside(cause, watch),
    };
  } finally {
    await stop();
  }
}

/** Gives why the device did not start the ability, if it did not. */
async function open(
  device: DeviceClient,
  bundle: string,
  ability: string,
  watch: StartWatch,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const [over, news] = [new AbortController(), new EventEmitter()];
  const watching = device.watch(
    { detail: 'everything' },
    (event) => {
      watch.take(event);
      news.emit('event');
    },
    AbortSignal.any([over.signal, ...(signal ? [signal] : [])]),
  );
  const next = (): Promise<unknown> => Promise.race([once(news, 'event'), watching]);
  async function awaitAtMost(milliseconds: number, isThere: () => boolean): Promise<void> {
    for (const end = performance.now() + milliseconds; !isThere() && performance.now() < end;) {
      signal?.throwIfAborted();
      const event = next();
      if (await settlesWithin(end - performance.now(), event)) await event;
    }
  }
  try {
    await next();
    const refusal = await device
      .command('start', { bundle, ability, parameters: {} }, signal)
      .then(() => undefined, messageOf);
    const hasFailed = (): boolean => watch.failure !== undefined;
    if (refusal === undefined) await awaitAtMost(DRAWING_MS, () => watch.hasDrawn || hasFailed());
    await awaitAtMost(AFTERMATH_MS, hasFailed);
    signal?.throwIfAborted();
    return refusal;
  } finally {
    over.abort();
    await watching;
  }
}

/** Each once, although every thread logs its own, and without what the cause says already. */
function warningsBeside(cause: string | undefined, { remarks }: StartWatch): StartProblem[] {
  const told = cause === undefined ? undefined : problemIn(cause).message;
  return [...new Set(remarks.map(({ message }) => message))]
    .map(problemIn)
    .filter(({ message }) => told === undefined || !(told.includes(message) || message.endsWith(told)));
}

/** An error that was only logged, such as a rejection, is the likeliest reason. Then comes a call that was refused. */
function whyBlank({ remarks }: StartWatch): string {
  const blank = `It drew nothing within ${DRAWING_MS / 1000} s.`;
  const suspect = remarks.find(({ level }) => level === 'error') ?? remarks.at(-1);
  return suspect
    ? `${blank} Before that: ${suspect.message}`
    : `${blank} Check that onWindowStageCreate calls loadContent.`;
}
