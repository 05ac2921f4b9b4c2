import { numberOf, part, textOf, type BehaviourKind } from '../../arkui/index.js';
import { optionsOf } from '../controls/defaults.js';
import { rectOf } from '../geometry/measures.js';
import { hints, read, type Component } from '../tables/entries.js';
import { Timer } from '../common/timer.js';

/** The text moves by `step` vp in this time. */
const STEP_MS = 85;

const marquee: BehaviourKind = (widget) => {
  const timer = new Timer(widget);
  let run: { text: string; room: number; roundMs: number; rounds: number } | undefined;

  function round(): void {
    if (!run) return;
    widget.emit('onBounce');
    if (--run.rounds > 0) return timer.set(run.roundMs, round);
    widget.emit('onFinish');
    widget.redraw();
  }

  return {
    describe() {
      const { src, fromStart } = optionsOf(widget);
      const motion = run &&
        timer.isSet && {
          '--room': `${run.room}px`,
          '--round': `${run.roundMs}ms`,
          animationDirection: fromStart === false ? 'reverse' : 'normal',
        };
      part('text', 'Text', {
        kind: 'text',
        text: textOf(src),
        style: { maxWidth: 'none', whiteSpace: 'nowrap', color: 'inherit', fontWeight: 'inherit', ...motion },
        node: { isMeasured: true, variant: motion ? 'unbroken passing' : 'unbroken' },
      });
    },
    /** It moves only if the text is wider than its room. */
    laidOut() {
      const { src, start, step, loop } = optionsOf(widget);
      const [text, room, [label]] = [textOf(src), rectOf(widget).width, widget.content];
      const width = label ? rectOf(label).width : 0;
      const shouldRun = start === true && width > room;
      if (shouldRun ? run?.text === text : !run) return;
      timer.clear();
      run = undefined;
      widget.redraw();
      if (!shouldRun) return;
      const [pace, rounds] = [numberOf(step) ?? 0, numberOf(loop) ?? 0];
      const roundMs = Math.max(((room + width) / (pace > 0 ? pace : 6)) * STEP_MS, STEP_MS);
      run = { text, room, roundMs, rounds: rounds > 0 ? rounds : Infinity };
      timer.set(roundMs, round);
      widget.emit('onStart');
    },
    dispose: () => timer.clear(),
  };
};

export const MARQUEE: Component = {
  create: () => ({
    layout: 'row',
    isWide: true,
    style: { overflow: 'clip', alignItems: 'center' },
    node: { isMeasured: true },
    behaviour: marquee,
  }),
  attributes: { ...read('onStart onBounce onFinish'), ...hints('allowScale marqueeUpdateStrategy') },
};
