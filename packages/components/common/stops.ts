import { colorOf, numberOf, optionsIn, textOf } from '../../arkui/index.js';

export type Stops = [offset: number, color: string][];

export class LinearGradient {
  readonly colorStops: unknown[];

  constructor(colorStops: unknown[]) {
    this.colorStops = Array.isArray(colorStops) ? colorStops : [];
  }
}

/** Of a colour or a LinearGradient. */
export function stopsOf(given: unknown): Stops | undefined {
  const stops: unknown[] = given instanceof LinearGradient ? given.colorStops : [{ color: given }];
  const known = stops.map(optionsIn).flatMap(({ color, offset }): Stops => {
    const [css, at] = [colorOf(color), (numberOf(offset) ?? 0) / (textOf(offset).endsWith('%') ? 100 : 1)];
    return css === undefined ? [] : [[at, css]];
  });
  return known.length > 0 ? known.sort(([a], [b]) => a - b) : undefined;
}
