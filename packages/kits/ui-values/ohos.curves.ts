// @module @ohos.curves
// @kit ArkUI
// @works Every curve, with `interpolate`.

import {
  bezier,
  Curve,
  easingNamed,
  sprung,
  stepped,
  withinOne,
  type Easing,
} from '../../components/index.js';

export { Curve } from '../../components/index.js';

export interface ICurve {
  interpolate(fraction: number): number;
}

const curveOf = (easing: Easing): ICurve => ({ interpolate: (fraction) => easing(withinOne(fraction)) });

/** A member of the global Curve is a text already. */
export function init(curve: Curve | string = Curve.Linear): string {
  const name = typeof curve === 'number' ? (Curve[curve] as string | undefined) : curve;
  return (name ?? 'Linear').replace(/\B[A-Z]/g, '-$&').toLowerCase();
}

export const steps = (count: number, end: boolean): string => `steps(${count},${end ? 'end' : 'start'})`;
export const cubicBezier = (x1: number, y1: number, x2: number, y2: number): string =>
  `cubic-bezier(${x1},${y1},${x2},${y2})`;
export const spring = (velocity: number, mass: number, stiffness: number, damping: number): string =>
  `spring(${velocity},${mass},${stiffness},${damping})`;

export const initCurve = (curve?: Curve | string): ICurve => curveOf(easingNamed(init(curve)) ?? bezier());
export const stepsCurve = (count: number, end: boolean): ICurve => curveOf(stepped(count, end));
export const customCurve = (interpolate: Easing): ICurve => curveOf(interpolate);
export const cubicBezierCurve = (x1: number, y1: number, x2: number, y2: number): ICurve =>
  curveOf(bezier(x1, y1, x2, y2));
export const springCurve = (velocity: number, mass: number, stiffness: number, damping: number): ICurve =>
  curveOf(sprung(velocity, mass, stiffness, damping));
export const interpolatingSpring = springCurve;

/** `response` is the period in seconds, were it not damped. */
export function springMotion(response = 0.55, dampingFraction = 0.825, _overlapDuration?: number): ICurve {
  const frequency = (2 * Math.PI) / (response > 0 ? response : 0.55);
  return springCurve(0, 1, frequency ** 2, 2 * dampingFraction * frequency);
}

export const responsiveSpringMotion = (
  response = 0.15,
  dampingFraction = 0.86,
  _overlapDuration?: number,
): ICurve => springMotion(response, dampingFraction);
