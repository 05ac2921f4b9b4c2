import { part, type BehaviourKind } from '../../../arkui/index.js';
import { stepOf, swipedDistance } from '../paging/slide.js';

/** To the right or downwards, in vp. */
type Dragged = (distance: number) => void;

const grip: BehaviourKind = (widget) => ({
  handle(event) {
    const step = stepOf(event, widget.draft.attribute('movesUpright') === true);
    if (step !== 0) widget.emit('dragged', -step * swipedDistance(event));
    return step !== 0;
  },
});

/** The unseen strip along a pane's edge by which the user resizes it. */
export function describeGrip(edge: 'left' | 'right' | 'bottom', dragged: Dragged): void {
  const movesUpright = edge === 'bottom';
  const strip = movesUpright
    ? { left: '0', right: '0', height: '8px', cursor: 'row-resize' }
    : { top: '0', bottom: '0', width: '8px', cursor: 'col-resize' };
  part('grip', 'Grip', {
    style: { position: 'absolute', [edge]: '0', ...strip },
    node: { takesSwipes: true },
    behaviour: grip,
  })
    .$set('movesUpright', movesUpright)
    .$set('dragged', dragged);
}
