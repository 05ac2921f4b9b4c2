// A browser's keys as the platform's.
import { windowAround, type Widget } from '../../arkui/index.js';
import type { UiEvent } from '../../protocol/index.js';
import { valueIn } from '../enums/enums.js';
import { focusedIn, pathTo } from './focus.js';

const series = (count: number, name: (index: number) => string): string =>
  Array.from({ length: count }, (_none, index) => name(index)).join(' ');

/** Runs of keys with successive codes, each as `browser's name:platform's name`, or as one name for both. */
const RUNS: [first: number, keys: string][] = [
  [2000, series(10, (digit) => `Digit${digit}:${digit}`)],
  [2012, 'ArrowUp:DPAD_UP ArrowDown:DPAD_DOWN ArrowLeft:DPAD_LEFT ArrowRight:DPAD_RIGHT Select:DPAD_CENTER'],
  [2017, series(26, (index) => String.fromCharCode(65 + index).replace(/./, 'Key$&:$&'))],
  [2043, 'Comma Period AltLeft AltRight ShiftLeft ShiftRight Tab Space'],
  [2054, 'Enter Backspace:DEL Backquote:GRAVE Minus Equal:EQUALS BracketLeft:LEFT_BRACKET'],
  [2060, 'BracketRight:RIGHT_BRACKET Backslash Semicolon Quote:APOSTROPHE Slash'],
  [2067, 'ContextMenu:MENU PageUp PageDown Escape Delete:FORWARD_DEL ControlLeft:CTRL_LEFT'],
  [2073, 'ControlRight:CTRL_RIGHT CapsLock ScrollLock MetaLeft MetaRight'],
  [2081, 'Home:MOVE_HOME End:MOVE_END Insert'],
  [
    2090,
    `${series(12, (index) => `F${index + 1}`)} NumLock ${series(10, (digit) => `Numpad${digit}:NUMPAD_${digit}`)}`,
  ],
  [
    2113,
    'NumpadDivide NumpadMultiply NumpadSubtract NumpadAdd NumpadDecimal:NUMPAD_DOT NumpadComma NumpadEnter',
  ],
];

const KEYS = new Map(
  RUNS.flatMap(([first, keys]) =>
    keys.split(' ').map((key, index) => {
      const [code = '', name = code.replace(/(?<=[a-z])[A-Z]/g, '_$&').toUpperCase()] = key.split(':');
      return [code, { keyCode: first + index, keyText: `KEYCODE_${name}` }] as const;
    }),
  ),
);

type KeyPress = Extract<UiEvent, { type: 'key' }>;

/** Sends a key to the widget that has the focus, else to `fallback`, and then outwards. */
export function pressKey(fallback: Widget, { phase, code, text = '', modifiers = [] }: KeyPress): void {
  const focused = focusedIn(windowAround(fallback));
  const path = pathTo(focused && pathTo(focused).includes(fallback) ? focused : fallback);
  const progress = { isStopped: false };
  const event = {
    type: valueIn('KeyType', phase),
    ...(KEYS.get(code) ?? { keyCode: -1, keyText: 'KEYCODE_UNKNOWN' }),
    keySource: valueIn('KeySource', 'Keyboard'),
    deviceId: 0,
    metaKey: Number(modifiers.includes('meta')),
    unicode: text.codePointAt(0) ?? 0,
    timestamp: Math.round(performance.now() * 1e6),
    stopPropagation: () => void (progress.isStopped = true),
    getModifierKeyState: (keys: string[]) => keys.every((key) => modifiers.includes(key.toLowerCase())),
  };
  for (const handler of ['onKeyPreIme', 'onKeyEvent'])
    for (const widget of path) if (widget.emit(handler, event) === true || progress.isStopped) return;
}
