// What has been drawn on a canvas. Lengths are in vp. Each mark carries all that it takes to draw it, so any
// of them can be dropped when it is covered.

/** a, b, c, d, e and f of a 2D transform. */
export type Transform = [number, number, number, number, number, number];

/** x, y, width and height. */
export type Area = [number, number, number, number];

/** SVG path data. A long path goes on from a piece, so one that grows is not sent whole each time. */
export interface Outline {
  after?: string;
  data: string;
  isEvenOdd?: boolean;
}

export interface Clip extends Outline {
  transform?: Transform;
}

export type Ink =
  | string
  | { type: 'linear' | 'radial' | 'conic'; at: number[]; stops: [number, string][] }
  | { type: 'pattern'; source: string; repetition: string; transform: Transform };

/** The members of a browser's context that a mark may set. */
export interface Pen {
  globalAlpha?: number;
  globalCompositeOperation?: string;
  filter?: string;
  shadowBlur?: number;
  shadowColor?: string;
  shadowOffsetX?: number;
  shadowOffsetY?: number;
  lineWidth?: number;
  lineCap?: string;
  lineJoin?: string;
  miterLimit?: number;
  lineDashOffset?: number;
  font?: string;
  textAlign?: string;
  textBaseline?: string;
  direction?: string;
  letterSpacing?: string;
  imageSmoothingEnabled?: boolean;
  imageSmoothingQuality?: string;
}

export type Figure =
  | { op: 'fill' | 'stroke'; outline: Outline }
  | { op: 'fillText' | 'strokeText'; text: string; x: number; y: number; maxWidth?: number }
  | { op: 'clear'; area: Area }
  /** `from` is in the source's pixels. */
  | { op: 'image'; source: string; from: Area; area: Area };

export type Mark = Figure & {
  ink?: Ink;
  pen?: Pen;
  dashes?: number[];
  transform?: Transform;
  clips?: Clip[];
};

/** What marks refer to by its key. It shows nothing by itself. */
export type Material =
  | ({ op: 'piece' } & Outline)
  /** An asset's name, or a data URL. */
  | { op: 'picture'; image: string }
  /** An offscreen drawing. Its size is in pixels, of which `density` make a vp. */
  | { op: 'sheet'; width: number; height: number; density: number; marks: Mark[] };

/** By key, in the order of drawing. */
export type Drawing = Record<string, Mark | Material>;

export interface DrawingPatch {
  node: number;
  dropped: string[];
  added: [key: string, entry: Mark | Material][];
}

export const isMark = (entry: Mark | Material): entry is Mark =>
  entry.op !== 'piece' && entry.op !== 'picture' && entry.op !== 'sheet';

/** CSS filters, without `url()`. */
export const CANVAS_FILTER =
  /^(\s*(blur|brightness|contrast|grayscale|hue-rotate|invert|opacity|saturate|sepia)\([\w.% -]*\))+\s*$/;

export interface DrawingSummary {
  /** How many strokes, fills, texts and images it keeps. What is wholly covered is not kept. */
  marks: number;
  texts: string[];
}

export function summaryOf(drawing: Drawing): DrawingSummary {
  const marks = Object.values(drawing).filter((entry) => isMark(entry) && entry.op !== 'clear');
  const sheets = new Set<string>();
  const textsIn = (entry: Mark | Material): string[] => {
    if ('text' in entry) return [entry.text];
    if (entry.op !== 'image' || sheets.has(entry.source)) return [];
    sheets.add(entry.source);
    const source = drawing[entry.source];
    return source?.op === 'sheet' ? source.marks.flatMap(textsIn) : [];
  };
  return { marks: marks.length, texts: marks.flatMap(textsIn) };
}
