// Fingers and the mouse, as a browser reports them and as a test scripts them. Lengths are in vp.

export interface UiPoint {
  x: number;
  y: number;
}

/** Where a browser draws a node: its own size, around the place of its centre in the window. */
export interface UiBox extends UiPoint {
  id: number;
  width: number;
  height: number;
  /** How it is scaled and turned about that centre, as CSS's a, b, c and d. */
  matrix?: [number, number, number, number];
}

export interface TouchSample extends UiPoint {
  /** `Wait` only lets time pass. */
  phase: 'Down' | 'Move' | 'Up' | 'Cancel' | 'Wait';
  finger?: number;
  /** Milliseconds since the sample before. Gestures go by this time alone, so a slow link changes none. */
  after?: number;
  /**
   * What lies under a `Down`. With this, the finger's points are in the window. Without, they are from the
   * corner of the event's node, and the finger reaches that node whatever is estimated to cover it.
   */
  boxes?: UiBox[];
}

export type SwipeDirection = 'left' | 'right' | 'up' | 'down';

export const TOUCH = {
  /** A finger that strays further makes no tap and no long press. */
  slop: 15,
  longPressMs: 500,
  /** How long a gesture waits for its next touch. */
  nextTouchMs: 300,
  longestPauseMs: 60_000,
  /** Of one event. */
  samples: 2000,
  fingers: 10,
} as const;

/** In the order of the DOM's numbers. */
export const MOUSE_BUTTONS = ['Left', 'Middle', 'Right', 'Back', 'Forward'] as const;
