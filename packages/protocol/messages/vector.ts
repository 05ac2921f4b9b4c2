// What a shape, a chart or a code shows. Lengths are in vp, from the corner inside its border and padding.

/** SVG path data, with the CSS properties that paint it. */
export interface VectorPath {
  data: string;
  fill?: string;
  fillOpacity?: number;
  stroke?: string;
  strokeOpacity?: number;
  strokeWidth?: number;
  strokeLinecap?: string;
  strokeLinejoin?: string;
  strokeMiterlimit?: number;
  strokeDasharray?: string;
  strokeDashoffset?: number;
}

export interface Vector {
  paths: VectorPath[];
  /** A QR code that fills the node. */
  code?: { text: string; color: string; opacity: number };
}
