import { DENSITY } from '../../arkui/index.js';
import { SCREENS } from '../../protocol/index.js';
import { asyncMethod } from '../host/async-forms.js';
import { host } from '../host/current-host.js';

export interface Display {
  id: number;
  /** In pixels. */
  width: number;
  height: number;
  densityPixels: number;
  scaledDensity: number;
  densityDPI: number;
  rotation: number;
}

export function getDefaultDisplaySync(): Display {
  const { width, height } = SCREENS[host().launch.device.type];
  return {
    id: 0,
    width: width * DENSITY,
    height: height * DENSITY,
    densityPixels: DENSITY,
    scaledDensity: DENSITY,
    densityDPI: 160 * DENSITY,
    rotation: 0,
  };
}

export const getDefaultDisplay = asyncMethod(getDefaultDisplaySync);
