import { DENSITY } from '../../../arkui/index.js';

/** What an app's numbers mean, in vp. It may stand wherever a LengthMetricsUnit does. For HML, both are its px. */
export class Units {
  /** A coordinate or a length. */
  readonly length: number;
  /** A pixel: of a font's size, of an image, of a shadow's blur, of SVG path data. */
  readonly pixel: number;

  constructor(length: number, pixel: number) {
    [this.length, this.pixel] = [length, pixel];
  }
}

const LENGTH_METRICS_UNIT_PX = 1;
const IN_VP = new Units(1, 1 / DENSITY);
const IN_PIXELS = new Units(1 / DENSITY, 1 / DENSITY);

/** From a LengthMetricsUnit. An HML page gives Units of its own. */
export const unitsOf = (given: unknown): Units =>
  given instanceof Units ? given : given === LENGTH_METRICS_UNIT_PX ? IN_PIXELS : IN_VP;

/** The member by which an object that apps hold gives what is behind it. */
export const INNER = Symbol('inner');
