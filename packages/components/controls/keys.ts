import { windowAround, type Widget } from '../../arkui/index.js';
import { KEYS, type UiEvent } from '../../protocol/index.js';
import { valueIn } from '../enums/enums.js';
import { focusedIn, pathTo } from './focus.js';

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
