// What a scroller tells a browser, and what the browser reports of it.

export interface UiScrolling {
  axis: 'x' | 'y';
  /** Counts the times that the app moved it. A browser's offsets from before the last are out of date. */
  revision: number;
  /** The nodes in it whose places the app needs. */
  watched: number[];
  /** The app has a say in each move, so a browser sends the wheel's turns and does not scroll by itself. */
  isSteered?: boolean;
  /** The app has no browser's survey. */
  wantsSurvey?: boolean;
}

interface Size {
  width: number;
  height: number;
}

export interface ScrollSurvey {
  view: Size;
  content: Size;
  /** From the corner of the content. */
  places: [id: number, x: number, y: number, width: number, height: number][];
}

export interface ScrollEvent {
  type: 'scroll';
  revision: number;
  x: number;
  y: number;
  /** Only when it has changed. */
  survey?: ScrollSurvey;
  /** In vp, for a scroller that is steered. */
  wheel?: number;
}
