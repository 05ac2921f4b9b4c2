import { textOf } from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { read, type Attribute, type Attributes, type Family } from '../tables/entries.js';
import { WAYS } from './bindings.js';
import { carrying } from './drag-and-drop.js';
import { GESTURE_GLOBALS, hasLongPress } from './gestures.js';

const each = (names: string[], attribute: Attribute): Attributes =>
  Object.fromEntries(names.map((name) => [name, attribute]));

export const INPUT: Family = {
  title: 'Touch and gestures',
  attributes: {
    ...read('onClick onTouch onTouchIntercept onGestureJudgeBegin onGestureRecognizerJudgeBegin'),
    ...read('monopolizeEvents'),
    ...each([...WAYS, 'gestureModifier'], (given) =>
      given ? { node: { isTouchable: true, ...(hasLongPress(given) && { isLongClickable: true }) } } : {},
    ),
    accessibilityText: (given) => ({ node: { spoken: textOf(given) } }),
    accessibilityDescription: (given) => ({ node: { description: textOf(given) } }),
    ...each(['onHover', 'onMouse'], (given) => (given ? { node: { isHoverable: true } } : {})),
    onDragStart: (given) => (given ? { node: { isTouchable: true }, behaviour: carrying } : {}),
    onDrop: () => ({ node: { isMeasured: true } }),
    ...read('onDragEnter onDragMove onDragLeave onDragEnd draggable allowDrop'),
    responseRegion: () => ({ node: { isMeasured: true } }),
    // The browser's own controls and scrolling beneath must be reached too.
    touchable: (value) => ({ style: { pointerEvents: value === false ? 'none' : undefined } }),
    hitTestBehavior: (value) => ({
      style: { '--hit': nameIn('HitTestMode', value) === 'None' ? 'none' : undefined },
    }),
  },
  globals: GESTURE_GLOBALS,
};
