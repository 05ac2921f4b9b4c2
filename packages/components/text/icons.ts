// The few pictures that built-in components draw themselves, on a grid of 24.
import { part, type Chain } from '../../arkui/index.js';

const EYE = 'M2 12c5-8 15-8 20 0-5 8-15 8-20 0zM12 9a3 3 0 1 0 0 6 3 3 0 0 0 0-6';
const PATHS = {
  search: 'M10.5 3a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15M16 16l5 5',
  clear: 'M6 6l12 12M18 6 6 18',
  shown: EYE,
  hidden: `${EYE}M4 4l16 16`,
  star: 'M12 3l2.8 5.9 6.4.8-4.7 4.4 1.2 6.4-5.7-3.1-5.7 3.1 1.2-6.4L2.8 9.7l6.4-.8z',
  save: 'M12 3v12M7 10l5 5 5-5M4 17v4h16v-4',
  paste: 'M8 5H5v16h14V5h-3M8 3h8v4H8z',
  location: 'M12 22C1 11 6 3 12 3s11 8 0 19M12 8a2 2 0 1 0 0 4 2 2 0 0 0 0-4',
};

export type IconName = keyof typeof PATHS;

export const iconSource = (name: IconName, color: string): string =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24"><path d="${PATHS[name]}" fill="${name === 'star' ? color : 'none'}" stroke="${color}" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round"/></svg>`,
  )}`;

/** `type` is what a dump of the screen calls it. */
export const icon = (name: IconName, color: string, type = 'Image'): Chain =>
  part(type, type, { kind: 'image', image: iconSource(name, color), style: { objectFit: 'contain' } });
