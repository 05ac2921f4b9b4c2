// The platform's curves, as functions from the share of the time to the share of the way.
import bezierEasing from 'bezier-easing';

export type Easing = (fraction: number) => number;

export enum Curve {
  Linear = 0,
  Ease = 1,
  EaseIn = 2,
  EaseOut = 3,
  EaseInOut = 4,
  FastOutSlowIn = 5,
  LinearOutSlowIn = 6,
  FastOutLinearIn = 7,
  ExtremeDeceleration = 8,
  Sharp = 9,
  Rhythm = 10,
  Smooth = 11,
  Friction = 12,
}

const CONTROL_POINTS: Partial<Record<string, [number, number, number, number]>> = {
  linear: [0, 0, 1, 1],
  ease: [0.25, 0.1, 0.25, 1],
  easein: [0.42, 0, 1, 1],
  easeout: [0, 0, 0.58, 1],
  easeinout: [0.42, 0, 0.58, 1],
  fastoutslowin: [0.4, 0, 0.2, 1],
  linearoutslowin: [0, 0, 0.2, 1],
  fastoutlinearin: [0.4, 0, 1, 1],
  extremedeceleration: [0, 0, 0, 1],
  sharp: [0.33, 0, 0.67, 1],
  rhythm: [0.7, 0, 0.2, 1],
  smooth: [0.4, 0, 0.4, 1],
  friction: [0.2, 0, 0.2, 1],
};

/** How near its end a spring counts as at rest. */
const AT_REST = 0.001;

export const withinOne = (value: number): number => Math.min(Math.max(value || 0, 0), 1);

export const bezier = (x1 = 0, y1 = 0, x2 = 1, y2 = 1): Easing =>
  bezierEasing(withinOne(x1), y1, withinOne(x2), y2);

export function stepped(count: number, jumpsAtEnd: boolean): Easing {
  const steps = Math.max(Math.floor(count) || 1, 1);
  return (fraction) => Math.min((Math.floor(fraction * steps) + (jumpsAtEnd ? 0 : 1)) / steps, 1);
}

/** A damped spring from 0 to 1, over the time that it takes to come to rest. */
export function sprung(velocity = 0, ...constants: number[]): Easing {
  const [mass = 1, stiffness = 1, damping = 1] = constants.map((each) => (each > 0 ? each : 1));
  const decay = damping / (2 * mass);
  const squared = stiffness / mass - decay ** 2;
  const [rate, push] = [Math.sqrt(Math.abs(squared)), decay - velocity];
  const remaining = (time: number): number => {
    if (rate < 1e-6) return Math.exp(-decay * time) * (1 + push * time);
    if (squared > 0)
      return Math.exp(-decay * time) * (Math.cos(rate * time) + (push / rate) * Math.sin(rate * time));
    return (
      ((1 + push / rate) * Math.exp((rate - decay) * time) +
        (1 - push / rate) * Math.exp(-(rate + decay) * time)) /
      2
    );
  };
  const duration = -Math.log(AT_REST) / (squared < 0 ? decay - rate : decay);
  return (fraction) => (fraction >= 1 ? 1 : 1 - remaining(fraction * duration));
}

/** From a text such as `ease-in`, `EaseIn` or `steps(4, end)`. Undefined for one that names no curve. */
export function easingNamed(text: string): Easing | undefined {
  const [, name = '', list = ''] =
    /^([a-z]+)(?:\((.*)\))?$/.exec(text.replace(/\s|-(?=[a-z])/gi, '').toLowerCase()) ?? [];
  const numbers = list.split(',').map((each) => Number(each) || 0);
  if (name === 'cubicbezier') return bezier(...numbers);
  if (name === 'steps') return stepped(numbers[0] ?? 1, !list.endsWith('start'));
  if (name === 'spring' || name === 'interpolatingspring') return sprung(...numbers);
  return Object.hasOwn(CONTROL_POINTS, name) ? bezier(...(CONTROL_POINTS[name] ?? [])) : undefined;
}
