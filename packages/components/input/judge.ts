// Lets the app refuse a gesture that is about to begin.
import { nameIn, valueIn } from '../enums/enums.js';
import { GESTURE_TYPES, PanGestureOptions } from './gestures.js';
import { Pan, Pinch, Rotation, Swipe } from './motions.js';
import { LongPress, Tap } from './presses.js';
import type { Recogniser } from './recogniser.js';

function methodsOfItsKind(each: Recogniser): object {
  const { options } = each.gesture;
  if (each instanceof Tap) return { getTapCount: () => each.option('count', 1, 1) };
  if (each instanceof LongPress)
    return { isRepeat: () => options.repeat === true, getDuration: () => each.duration };
  if (each instanceof Pinch) return { getDistance: () => each.distance };
  if (each instanceof Rotation) return { getAngle: () => each.leastAngle };
  if (each instanceof Swipe)
    return {
      getVelocityThreshold: () => each.leastSpeed,
      getDirection: () => options.direction ?? valueIn('SwipeDirection', 'All'),
    };
  if (!(each instanceof Pan)) return {};
  return {
    getPanGestureOptions: () => new PanGestureOptions(options),
    getDirection: () => each.direction,
    getDistance: () => each.distance,
    getDistanceMap: () => options.distanceMap ?? new Map([[valueIn('SourceTool', 'Finger'), each.distance]]),
  };
}

/** The platform's GestureRecognizer. */
const presented = (each: Recogniser): object => ({
  getTag: () => each.gesture.name ?? '',
  getType: () => GESTURE_TYPES.indexOf(each.type),
  isBuiltIn: () => each.isBuiltIn,
  setEnabled: (isEnabled: unknown) => void (each.isEnabled = Boolean(isEnabled)),
  isEnabled: () => each.isEnabled,
  getState: () => valueIn('GestureRecognizerState', each.state),
  getEventTargetInfo: () => ({ getId: () => each.spot.node.key ?? '' }),
  isValid: () => !each.isOver,
  getFingerCount: () => each.fingersWanted,
  isFingerCountLimit: () => each.gesture.options.isFingerCountLimited === true,
  preventBegin: () => each.fail(),
  ...methodsOfItsKind(each),
});

export function isAllowed(recogniser: Recogniser, all: Recogniser[]): boolean {
  const { spot, gesture, isBuiltIn, type } = recogniser;
  const { widget } = spot;
  let verdict: unknown;
  if (widget.draft.attribute('onGestureRecognizerJudgeBegin')) {
    const alike = all.filter((each) => each.type === type).map(presented);
    verdict = widget.emit('onGestureRecognizerJudgeBegin', recogniser.event(), presented(recogniser), alike);
  } else if (widget.draft.attribute('onGestureJudgeBegin')) {
    const info = { tag: gesture.name, type: GESTURE_TYPES.indexOf(type), isSystemGesture: isBuiltIn };
    verdict = widget.emit('onGestureJudgeBegin', info, recogniser.event());
  }
  return recogniser.isEnabled && nameIn('GestureJudgeResult', verdict) !== 'REJECT';
}
