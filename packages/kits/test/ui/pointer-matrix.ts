import { TOUCH, type UiPoint } from '../../../protocol/index.js';
import { BAD_ARGUMENT, numberGiven, pointGiven, uiError, type Point } from './screen.js';

const MOST_STEPS = 1000;

const paths = new WeakMap<object, (UiPoint | undefined)[][]>();

/** The places of several fingers, step by step. */
export class PointerMatrix {
  static create(fingers: number, steps: number): PointerMatrix {
    if (
      numberGiven(fingers, 'the fingers', 1) > TOUCH.fingers ||
      numberGiven(steps, 'the steps', 1) > MOST_STEPS
    )
      throw uiError(
        BAD_ARGUMENT,
        `A PointerMatrix has up to ${TOUCH.fingers} fingers and ${MOST_STEPS} steps.`,
      );
    const matrix = new PointerMatrix();
    paths.set(
      matrix,
      Array.from({ length: fingers }, () => Array.from({ length: steps }, () => undefined)),
    );
    return matrix;
  }

  setPoint(finger: number, step: number, point: Point): void {
    const path = paths.get(this)?.[finger];
    if (!path || !(step in path))
      throw uiError(BAD_ARGUMENT, `The PointerMatrix has no finger ${finger} with a step ${step}.`);
    path[step] = pointGiven(point);
  }
}

export function pathsOf(matrix: PointerMatrix): UiPoint[][] {
  const given = paths.get(matrix);
  if (!given) throw uiError(BAD_ARGUMENT, 'UiTest needs a matrix from PointerMatrix.create here.');
  return given.map((path, finger) =>
    path.map((point, step) => {
      if (point) return point;
      throw uiError(
        BAD_ARGUMENT,
        `Finger ${finger} has no point at step ${step}. Set every point of the matrix.`,
      );
    }),
  );
}
