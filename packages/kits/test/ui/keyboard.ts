import { KEYS, type UiElement } from '../../../protocol/index.js';
import { host } from '../../../runtime/index.js';
import { glance, numberGiven, screen, unsupported } from './screen.js';

const SYSTEM_KEYS: Partial<Record<number, 'home' | 'back'>> = { 1: 'home', 2: 'back' };
const MODIFIERS: Partial<Record<string, string>> = {
  Control: 'ctrl',
  Shift: 'shift',
  Alt: 'alt',
  Meta: 'meta',
};
const SIGNS: Partial<Record<string, string>> = {
  Space: ' ',
  Comma: ',',
  Period: '.',
  Minus: '-',
  Equal: '=',
  Slash: '/',
};

function typedBy(code: string, modifiers: string[]): string | undefined {
  if (modifiers.some((each) => each !== 'shift')) return undefined;
  const sign = /^(?:Key|Digit|Numpad)(.)$/.exec(code)?.[1] ?? SIGNS[code];
  return modifiers.length > 0 ? sign : sign?.toLowerCase();
}

/** A field's caret is at its end. */
async function edit({ id, text }: UiElement, code: string, typed: string | undefined): Promise<void> {
  if (code.endsWith('Enter')) await screen.send({ type: 'submit', id });
  else if (code === 'Backspace') await screen.send({ type: 'change', id, value: text.replace(/.$/su, '') });
  else if (typed) await screen.send({ type: 'change', id, value: text + typed });
}

/** Presses the keys in turn, and releases them the other way round. */
export async function pressKeys(keyCodes: number[]): Promise<void> {
  const system = SYSTEM_KEYS[keyCodes[0] ?? 0];
  if (system) return host().device.request('uiKey', { key: system });
  const codes: string[] = [];
  for (const given of keyCodes) {
    const wanted = numberGiven(given, 'the key');
    const code = [...KEYS].find(([, { keyCode }]) => keyCode === wanted)?.[0];
    if (code === undefined)
      return unsupported('triggerKey', `key ${given} is not Home, Back or a key of a keyboard`);
    codes.push(code);
  }
  const all = await glance();
  const target = all.find(({ isFocused }) => isFocused) ?? all.findLast(({ takesKeys }) => takesKeys);
  if (!target)
    return host().warn("UiTest's key reached nothing: no component has the focus or an onKeyEvent.");
  const modifiers = codes.flatMap((code) => MODIFIERS[code.replace(/Left$|Right$/, '')] ?? []);
  for (const code of codes) {
    const text = typedBy(code, modifiers);
    await screen.send({ type: 'key', id: target.id, phase: 'Down', code, text, modifiers });
    if (target.isEditable && target.value === undefined) await edit(target, code, text);
  }
  for (const code of codes.toReversed())
    await screen.send({ type: 'key', id: target.id, phase: 'Up', code, modifiers });
}
