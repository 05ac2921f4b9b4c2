import type { BehaviourKind } from '../../arkui/index.js';
import { read, type Attributes } from '../tables/entries.js';

const attachment: BehaviourKind = (widget) => {
  widget.owner.surface.later(() => widget.emit('onAttach'));
  return { dispose: () => void widget.emit('onDetach') };
};

export const ATTACHMENT_ATTRIBUTES: Attributes = read('onAttach onDetach', attachment);
