// Whether a component shows and answers, and what it is called.
import { textOf } from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { hints, type Attributes } from '../tables/entries.js';

export const COMMON_ATTRIBUTES: Attributes = {
  visibility: (value) => ({
    style:
      nameIn('Visibility', value) === 'None'
        ? { display: 'none' }
        : { visibility: nameIn('Visibility', value) === 'Hidden' ? 'hidden' : undefined },
  }),
  enabled: (value) => ({ isDisabled: value === false }),
  id: (value) => ({ key: textOf(value) }),
  key: (value) => ({ key: textOf(value) }),
  // A page has the whole screen, with no bars over it.
  ...hints('expandSafeArea ignoreLayoutSafeArea'),
  ...hints('pixelRound renderGroup renderFit freeze useShadowBatching restoreId'),
  // No component is kept for reuse.
  ...hints('reuseId reuse'),
  // No device has a screen reader.
  ...hints(`accessibilityGroup accessibilityText accessibilityTextHint accessibilityDescription accessibilityLevel
    accessibilityRole accessibilityChecked accessibilitySelected accessibilityNextFocusId accessibilityDefaultFocus
    accessibilityUseSamePage accessibilityScrollTriggerable accessibilityVirtualNode accessibilityFocusDrawLevel`),
};
