import type { HTMLAttributes, VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { UiNode } from '../../../protocol/index.js';
import { askDevice } from '../api.js';
import type { PageState } from './page-state.js';
import { sendEvent } from './send-event.js';

const INPUT_MODES: Partial<Record<string, 'numeric' | 'tel' | 'email'>> = {
  Number: 'numeric',
  PhoneNumber: 'tel',
  Email: 'email',
};
const MEDIA_TYPES: Partial<Record<string, string>> = { jpg: 'jpeg', svg: 'svg+xml' };

export interface ControlProps {
  state: PageState;
  node: UiNode;
  shared: Pick<HTMLAttributes, 'class' | 'style'> & { ref: (element: HTMLElement | null) => void };
}

/** The browser owns the value while its user works on it, so that the caret stays where it is. */
export function Field({ state, node, shared }: ControlProps): VNode {
  const { id, kind, value, revision, placeholder, inputType = '', min, max, step } = node;
  const ref = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const shownRevision = useRef<number | undefined>(-1);
  useLayoutEffect(() => {
    const field = ref.current;
    const isOverruled = shownRevision.current !== revision;
    shownRevision.current = revision;
    if (!field || field.value === String(value) || (!isOverruled && document.activeElement === field)) return;
    const caret = field.selectionStart;
    field.value = String(value);
    if (kind !== 'slider' && document.activeElement === field) field.setSelectionRange(caret, caret);
  }, [value, revision]);

  const onInput = (): void =>
    sendEvent(state, { type: 'change', id, value: ref.current?.value ?? '', isEchoed: false });
  const common = {
    ...shared,
    ref(element: HTMLElement | null) {
      ref.current = element as typeof ref.current;
      shared.ref(element);
    },
    onInput,
    disabled: node.isDisabled,
    'aria-label': placeholder || node.key || node.type,
  };
  if (kind === 'slider') return <input {...common} type="range" min={min} max={max} step={step} />;
  if (kind === 'textarea')
    return <textarea {...common} rows={1} placeholder={placeholder} maxLength={node.maxLength} />;
  return (
    <input
      {...common}
      {...(inputType.includes('Password') ? { type: 'password' } : { type: 'text' })}
      inputMode={INPUT_MODES[inputType]}
      autocomplete="off"
      placeholder={placeholder}
      maxLength={node.maxLength}
      onKeyDown={({ key }) => key === 'Enter' && sendEvent(state, { type: 'submit', id })}
    />
  );
}

/** By name, which is the hash of the content. */
const images = new Map<string, Promise<string | undefined>>();

export function loadImage({ device, bundle }: PageState, name: string): Promise<string | undefined> {
  if (name.startsWith('data:image/')) return Promise.resolve(name);
  const ending = name.slice(name.lastIndexOf('.') + 1);
  const loading =
    images.get(name) ??
    askDevice(device, 'readAsset', { bundle, name }).then((asset) => {
      if (asset)
        return `data:image/${MEDIA_TYPES[ending] ?? ending};base64,${(asset as { base64: string }).base64}`;
      images.delete(name);
      return undefined;
    });
  images.set(name, loading);
  return loading;
}

export function Picture({ state, node: { image, key = '' }, shared }: ControlProps): VNode {
  const [loaded, setLoaded] = useState<Record<string, string | undefined>>({});
  useEffect(() => {
    if (image !== undefined)
      void loadImage(state, image).then((url) => setLoaded((before) => ({ ...before, [image]: url })));
  }, [image]);
  const url = loaded[image ?? ''];
  return url === undefined ? <div {...shared} /> : <img {...shared} src={url} alt={key} draggable={false} />;
}
