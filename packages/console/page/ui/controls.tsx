import type { ComponentChildren, HTMLAttributes, VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { UiNode } from '../../../protocol/index.js';
import { askDevice } from '../api.js';
import type { PageState } from './page-state.js';
import { filled, stretched, throughMatrix } from './picture-paint.js';
import { pictureIn } from './safe-style.js';

const NO_PICTURE = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="0" height="0"/>')}`;
const MEDIA_TYPES: Partial<Record<string, string>> = { jpg: 'jpeg', svg: 'svg+xml' };

export interface ControlProps {
  state: PageState;
  node: UiNode;
  children?: ComponentChildren;
  shared: Pick<HTMLAttributes, 'class' | 'style'> & { ref: (element: HTMLElement | null) => void };
}

export const hasVariant = ({ variant = '' }: UiNode, word: string): boolean =>
  variant.split(' ').includes(word);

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

/** The picture that was shown stays until the next has come, so that frames do not flicker. */
export function Picture({ state, node: { image, style, key = '' }, shared }: ControlProps): VNode {
  const [loaded, setLoaded] = useState<string>();
  useEffect(() => {
    let isWanted = true;
    if (image === undefined) setLoaded(undefined);
    else void loadImage(state, image).then((url) => isWanted && setLoaded(url));
    return () => void (isWanted = false);
  }, [image]);
  const { '--fill': fill, '--matrix': matrix, '--natural': size, '--repeat': repeat, objectFit } = style;
  const url = useMemo(
    () => loaded && throughMatrix(stretched(filled(loaded, fill), objectFit), matrix, size),
    [loaded, fill, objectFit, matrix, size],
  );
  // One element serves throughout, as effects hold on to it.
  if (!url || repeat === undefined)
    return <img {...shared} src={url ?? NO_PICTURE} alt={key} draggable={false} />;
  const tiles = {
    backgroundImage: pictureIn(url),
    backgroundRepeat: repeat,
    backgroundPosition: 'center',
    backgroundSize: style.objectFit === 'contain' ? 'contain' : undefined,
  };
  return <img {...shared} style={{ ...style, ...tiles }} src={NO_PICTURE} alt={key} draggable={false} />;
}
