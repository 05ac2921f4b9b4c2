// @module @ohos.arkui.advanced.SegmentButtonV2
// @kit ArkUI *
// @works [Tabs and capsules](ui/ready-made.md)

import { callHandler, observed } from '../../arkui/index.js';
import { definedIn } from '../../components/index.js';
import { drawSegments, segmentDefaults } from './segments.js';
import { indexesIn, itemsIn, struct, toggled, type StructClass } from './struct.js';

export class SegmentButtonV2Item {
  text?: unknown;
  icon?: unknown;
  symbol?: unknown;
  enabled = true;

  constructor(options: object) {
    Object.assign(this, options);
    return observed(this);
  }

  get isHybrid(): boolean {
    return Boolean(this.text && (this.icon ?? this.symbol));
  }
}

export class SegmentButtonV2Items extends Array<SegmentButtonV2Item> {
  constructor(items: unknown) {
    super(...itemsIn(items).map((each) => new SegmentButtonV2Item(each)));
    return observed(this);
  }

  get hasHybrid(): boolean {
    return this.some(({ isHybrid }) => isHybrid);
  }
}

/** The first generation's option for each field. */
const OPTIONS = {
  items: 'buttons',
  itemFontSize: 'fontSize',
  itemSelectedFontSize: 'selectedFontSize',
  itemFontColor: 'fontColor',
  itemSelectedFontColor: 'selectedFontColor',
  itemFontWeight: 'fontWeight',
  itemSelectedFontWeight: 'selectedFontWeight',
  itemBorderRadius: 'itemBorderRadius',
  itemSelectedBackgroundColor: 'selectedBackgroundColor',
  itemIconSize: 'imageSize',
  itemIconFillColor: 'iconColor',
  itemSelectedIconFillColor: 'selectedIconColor',
  itemMinHeight: 'itemMinHeight',
  itemPadding: 'buttonPadding',
  itemBackgroundColor: 'backgroundColor',
  buttonBackgroundColor: 'backgroundColor',
  buttonBorderRadius: 'backgroundBorderRadius',
};

const segmentButton = (type: string, field: 'selectedIndex' | 'selectedIndexes'): StructClass =>
  struct({ ObjectLink: `${Object.keys(OPTIONS).join(' ')} ${field} $${field} onItemClicked` }, (self) => {
    const multiply = field === 'selectedIndexes';
    const given = Object.entries(OPTIONS).map(([name, option]) => definedIn({ [option]: self[name] }));
    const selected = indexesIn(multiply ? self[field] : [self[field]]);
    drawSegments(
      Object.assign({ ...segmentDefaults(type), multiply }, ...given) as typeof self,
      selected,
      (index) => {
        if (multiply) callHandler(self.$selectedIndexes, toggled(selected, index));
        else if (selected[0] !== index) callHandler(self.$selectedIndex, index);
        callHandler(self.onItemClicked, index);
      },
    );
  });

export const TabSegmentButtonV2 = segmentButton('tab', 'selectedIndex');
export const CapsuleSegmentButtonV2 = segmentButton('capsule', 'selectedIndex');
export const MultiCapsuleSegmentButtonV2 = segmentButton('capsule', 'selectedIndexes');
