import {
  environment,
  imageOf,
  make,
  optionsIn,
  part,
  put,
  type BehaviourKind,
} from '../../../arkui/index.js';
import { nameIn } from '../../enums/enums.js';
import { rectOf } from '../../geometry/measures.js';
import { read, type Component } from '../../tables/entries.js';
import { describeDivider, HAIRLINE } from '../divider.js';
import { glyph } from '../glyphs.js';
import { changes, CLIPPED_FILL, giveWay, settingOf, vpOf, writeBack } from '../reading.js';
import { describeGrip } from './grip.js';

const [WIDEST_BAR, LEAST_CONTENT] = [280, 360];

const sideBarContainer: BehaviourKind = (widget) => {
  const [isNewState, isNewWidth] = [changes(), changes()];
  let [isShown, whole] = [undefined as boolean | undefined, environment().screen.width];
  let dragged: number | undefined;
  const lengthOf = (name: string): number | undefined => vpOf(settingOf(widget, name), whole);
  const usual = environment().follows?.('sideBarsAreWider') === false ? 200 : 240;
  const least = (): number =>
    lengthOf('minSideBarWidth') ?? Math.min(usual, lengthOf('sideBarWidth') ?? usual);
  const most = (): number =>
    lengthOf('maxSideBarWidth') ?? Math.max(WIDEST_BAR, lengthOf('sideBarWidth') ?? 0);
  const width = (): number =>
    Math.max(least(), Math.min(dragged ?? lengthOf('sideBarWidth') ?? usual, most()));

  function show(wanted: boolean): void {
    isShown = wanted;
    widget.redraw();
    writeBack(widget.draft.attribute('showSideBar'), wanted);
    widget.emit('onChange', wanted);
  }

  function drag(by: number): void {
    if (width() + by < least() && settingOf(widget, 'autoHide') !== false) return show(false);
    dragged = width() + by;
    writeBack(widget.draft.attribute('sideBarWidth'), width());
    widget.redraw();
  }

  function describeButton(edge: string): void {
    const {
      left = 16,
      top = 48,
      width: across = 24,
      height = 24,
      icons,
    } = optionsIn(settingOf(widget, 'controlButton'));
    const icon = optionsIn(icons)[isShown ? 'shown' : 'hidden'];
    const style = {
      position: 'absolute',
      [edge]: `${vpOf(left) ?? 0}px`,
      top: `${vpOf(top) ?? 0}px`,
      zIndex: '2',
    };
    part('button', 'SideBarButton', { layout: 'stack', style })
      .onClick(() => show(!isShown))
      .$children(() =>
        (imageOf(icon) === undefined ? glyph('sideBar') : make('icon', 'Image', icon))
          .width(across)
          .height(height),
      );
  }

  return {
    restyle: giveWay,
    update() {
      const given = settingOf(widget, 'showSideBar') !== false;
      if (isNewWidth(settingOf(widget, 'sideBarWidth'))) dragged = undefined;
      if (!isNewState(given) || given === isShown) return;
      if (isShown === undefined) isShown = given;
      else show(given);
    },
    describe() {
      const [bar, content] = widget.draft.children;
      const type = nameIn('SideBarContainerType', widget.draft.args[0]);
      const floats =
        type === 'Overlay' ||
        (type === 'AUTO' && whole < least() + (lengthOf('minContentWidth') ?? LEAST_CONTENT));
      const isAtEnd = nameIn('SideBarPosition', settingOf(widget, 'sideBarPosition')) === 'End';
      const edge = isAtEnd ? 'right' : 'left';
      const pane = { placeItems: 'stretch', height: '100%', overflow: 'clip' };
      const describeBar = (): void => {
        const over = floats && { position: 'absolute', [edge]: '0', top: '0', zIndex: '1' };
        const style = { ...pane, ...over, width: `${width()}px`, display: isShown ? undefined : 'none' };
        part('bar', 'SideBar', { layout: 'stack', style }).$children(() => {
          if (bar) put(bar);
          describeGrip(isAtEnd ? 'left' : 'right', (by) => drag(isAtEnd ? -by : by));
        });
      };
      const divider = settingOf(widget, 'divider');
      const pieces = [
        describeBar,
        () => isShown && !floats && divider !== null && describeDivider(divider ?? HAIRLINE, true),
        () =>
          part('content', 'SideBarContent', { layout: 'stack', weight: 1, style: pane }).$children(
            () => content && put(content),
          ),
      ];
      for (const piece of isAtEnd ? pieces.reverse() : pieces) piece();
      if (settingOf(widget, 'showControlButton') !== false) describeButton(edge);
    },
    laidOut() {
      const measured = rectOf(widget).width;
      if (measured === 0 || measured === whole) return;
      whole = measured;
      widget.redraw();
    },
  };
};

export const SIDE_BAR_CONTAINER: Component = {
  create: () => ({
    layout: 'row',
    style: CLIPPED_FILL,
    node: { isMeasured: true },
    behaviour: sideBarContainer,
  }),
  attributes:
    read(`showSideBar controlButton showControlButton onChange sideBarWidth minSideBarWidth maxSideBarWidth
    minContentWidth autoHide sideBarPosition divider`),
};
