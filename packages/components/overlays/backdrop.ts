import { callHandler, colorOf, part, type BehaviourKind, type Chain, type Style } from '../../arkui/index.js';

export interface Backdrop {
  /**
   * `modal` hides the page from whoever reads the screen, `blocking` only takes the pointer,
   * and `open` lets the pointer through.
   */
  mode: 'modal' | 'blocking' | 'open';
  color?: unknown;
  /** A click on the backdrop itself. */
  clicked?: () => void;
  style?: Style;
}

export const MASK = '#33000000';

const clicks: BehaviourKind = (widget) => ({
  handle(event) {
    if (event.type !== 'click' || event.id !== widget.id) return false;
    callHandler((widget.draft.attribute('backdrop') as Backdrop).clicked);
    return true;
  },
});

/** What fills the window under a dialog, a menu, a popup or a sheet. Its children must take the pointer back. */
export function backdrop(given: Backdrop): Chain {
  const { mode, color, style } = given;
  return part('backdrop', mode === 'modal' ? 'Scrim' : 'Overlay', {
    kind: mode === 'modal' ? 'scrim' : 'box',
    layout: 'stack',
    behaviour: clicks,
    node: mode === 'open' ? {} : { isClickable: true },
    style: {
      width: '100%',
      height: '100%',
      zIndex: '1000',
      cursor: 'auto',
      placeItems: 'start',
      backgroundColor: (mode !== 'open' && colorOf(color)) || 'transparent',
      pointerEvents: mode === 'open' ? 'none' : undefined,
      ...style,
    },
  })
    .$set('hitTestBehavior', mode === 'open' ? 'None' : undefined)
    .$set('backdrop', given);
}
