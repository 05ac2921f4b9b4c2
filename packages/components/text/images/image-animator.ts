import { make, numberOf, optionsIn, type BehaviourKind } from '../../../arkui/index.js';
import { restyle } from '../../controls/defaults.js';
import { nameIn } from '../../enums/enums.js';
import { hints, read, type Component } from '../../tables/entries.js';
import { Timer } from '../../common/timer.js';

const LEAST_FRAME_MS = 16;

const animator: BehaviourKind = (widget) => {
  const timer = new Timer(widget);
  let [state, step, round] = ['Initial', 0, 0];
  const given = (name: string): unknown => widget.draft.attribute(name);
  const isFixed = (): boolean => given('fixedSize') !== false;
  const tell = (event: string): void => widget.owner.surface.later(() => widget.emit(event));

  function frames(): Record<string, unknown>[] {
    const images = given('images');
    const all = Array.isArray(images) ? images.map(optionsIn) : [];
    return given('reverse') === true ? all.reverse() : all;
  }

  /** The frames' own durations, if they have any, replace that of the whole. */
  function wait(): void {
    const own = frames().map(({ duration }) => Math.max(numberOf(duration) ?? 0, 0));
    const time = own.some(Boolean) ? own[step] : (numberOf(given('duration')) ?? 1000) / own.length;
    if (own.length > 0) timer.set(Math.max(time ?? 0, LEAST_FRAME_MS), advance);
  }

  function advance(): void {
    const iterations = numberOf(given('iterations')) ?? 1;
    widget.redraw();
    if (step + 1 < frames().length) step++;
    else if (iterations === -1 || ++round < iterations) {
      step = 0;
      tell('onRepeat');
    } else return finish();
    wait();
  }

  function finish(): void {
    round = Infinity;
    step = /None|Backwards/.test(nameIn('FillMode', given('fillMode')) ?? '') ? 0 : frames().length - 1;
    tell('onFinish');
  }

  function enter(next: string): void {
    const isUnderWay = (state === 'Running' || state === 'Paused') && round !== Infinity;
    state = next;
    timer.clear();
    if (next === 'Initial' || (next === 'Running' && !isUnderWay)) [step, round] = [0, 0];
    if (next === 'Running') tell('onStart');
    else if (isUnderWay && next === 'Stopped') finish();
    else if (isUnderWay) tell(next === 'Paused' ? 'onPause' : 'onCancel');
  }

  return {
    update() {
      const next = nameIn('AnimationStatus', given('state')) ?? 'Initial';
      if (next !== state) enter(next);
      if (state === 'Running' && round !== Infinity && !timer.isSet) wait();
      if (isFixed()) restyle(widget, { width: '100%', height: '100%' });
    },
    describe() {
      const frame = frames()[step] ?? frames()[0];
      if (!frame) return;
      const { src, width, height, left = 0, top = 0 } = frame;
      const picture = make('frame', 'Image', src);
      if (isFixed()) picture.width('100%').height('100%');
      else picture.width(width).height(height).margin({ left, top });
    },
    dispose: () => timer.clear(),
  };
};

export const IMAGE_ANIMATOR: Component = {
  create: () => ({ layout: 'stack', style: { placeItems: 'start' }, behaviour: animator }),
  attributes: {
    ...read('images state duration reverse fixedSize fillMode iterations'),
    ...read('onStart onPause onRepeat onCancel onFinish'),
    ...hints('preDecode monitorInvisibleArea'),
  },
};
