import {
  Draft,
  lengthOf,
  optionsIn,
  part,
  put,
  type BehaviourKind,
  type Widget,
} from '../../../arkui/index.js';
import { rectOf } from '../../geometry/measures.js';
import { read, type Component } from '../../tables/entries.js';
import { describeDivider, HAIRLINE } from '../divider.js';
import { settingOf, vpOf } from '../reading.js';
import { describeGrip } from './grip.js';

const LEAST_PANE = 8;

function withAttribute(draft: Draft, name: string, value: unknown): Draft {
  return Object.assign(new Draft(draft.key, draft.type), draft, {
    attributes: [...draft.attributes, [name, [value]]],
  });
}

function split(isColumn: boolean): Component {
  const along = isColumn ? 'height' : 'width';
  const behaviour: BehaviourKind = (widget) => {
    /** Of the panes that the user has resized, by their keys. */
    const sizes = new Map<string, number>();

    function resize(index: number, distance: number): void {
      const panes = widget.content.filter(({ draft }) => draft.type === 'SplitPane');
      const sizeOf = (pane: Widget | undefined): number => (pane ? rectOf(pane)[along] : 0);
      const [first, second] = [sizeOf(panes[index]), sizeOf(panes[index + 1])];
      const by = Math.max(LEAST_PANE - first, Math.min(distance, second - LEAST_PANE));
      [first + by, second - by].forEach((size, at) =>
        sizes.set(widget.draft.children[index + at]?.key ?? '', size),
      );
      widget.redraw();
    }

    return {
      describe() {
        const { children } = widget.draft;
        const { startMargin, endMargin } = optionsIn(settingOf(widget, 'divider'));
        children.forEach((child, index) => {
          const [size, isLast] = [sizes.get(child.key), index === children.length - 1];
          if (index > 0) describeDivider(HAIRLINE, !isColumn);
          // A child's percentage is one of the whole, so its pane takes that over.
          const given = lengthOf(child.attribute(along));
          const own = size === undefined ? given : `${size}px`;
          const style = { placeItems: 'stretch', overflow: 'clip', [along]: own };
          part(`pane${child.key}`, 'SplitPane', { layout: 'stack', style })
            .margin({ top: index > 0 ? vpOf(endMargin) : 0, bottom: isLast ? 0 : vpOf(startMargin) })
            .$children(() => {
              put(own ? withAttribute(child, along, '100%') : child);
              if (!isLast && settingOf(widget, 'resizeable') === true)
                describeGrip(isColumn ? 'bottom' : 'right', (distance) => resize(index, distance));
            });
        });
      },
    };
  };
  return {
    create: () => ({ layout: isColumn ? 'column' : 'row', style: { overflow: 'clip' }, behaviour }),
    attributes: read(isColumn ? 'resizeable divider' : 'resizeable'),
  };
}

export const SPLITS = { ColumnSplit: split(true), RowSplit: split(false) };
