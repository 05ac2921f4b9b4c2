// @module @ohos.arkui.advanced.SegmentButton
// @kit ArkUI *
// @works [Tabs and capsules](ui/ready-made.md)

import { callHandler, observed, optionsIn } from '../../arkui/index.js';
import { definedIn } from '../../components/index.js';
import { drawSegments, segmentDefaults } from './segments.js';
import { indexesIn, itemsIn, struct, toggled, type Props } from './struct.js';

export enum BorderRadiusMode {
  DEFAULT = 0,
  CUSTOM = 1,
}

export class SegmentButtonItemOptions {
  text?: unknown;

  constructor(options: object) {
    Object.assign(this, options);
    return observed(this);
  }
}

export class SegmentButtonItemOptionsArray extends Array<SegmentButtonItemOptions> {
  /** Array's own methods give a length. */
  constructor(elements: unknown) {
    super(...itemsIn(elements).map((each) => new SegmentButtonItemOptions(each)));
    return observed(this);
  }

  static create(elements: object[]): SegmentButtonItemOptionsArray {
    return new SegmentButtonItemOptionsArray(elements);
  }
}

export class SegmentButtonOptions {
  buttons: SegmentButtonItemOptionsArray;

  constructor(options: Props) {
    Object.assign(this, segmentDefaults(options.type), definedIn(options));
    this.buttons = new SegmentButtonItemOptionsArray(options.buttons);
  }

  static tab(options: object): SegmentButtonOptions {
    return new SegmentButtonOptions({ ...options, type: 'tab', multiply: false });
  }

  static capsule(options: object): SegmentButtonOptions {
    return new SegmentButtonOptions({ ...options, type: 'capsule' });
  }
}

export const SegmentButton = struct(
  { ObjectLink: 'options onItemClicked', Link: 'selectedIndexes' },
  (self) => {
    const options = { ...optionsIn(self.options) };
    if (options.borderRadiusMode !== BorderRadiusMode.CUSTOM)
      options.itemBorderRadius = options.backgroundBorderRadius = undefined;
    const selected = indexesIn(self.selectedIndexes);
    drawSegments(options, selected, (index) => {
      if (options.multiply) self.selectedIndexes = toggled(selected, index);
      else if (selected[0] !== index) self.selectedIndexes = [index];
      callHandler(self.onItemClicked, index);
    });
  },
);
