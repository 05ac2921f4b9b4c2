import type { BehaviourKind, Style, Widget } from '../../../arkui/index.js';
import { nameIn } from '../../enums/enums.js';
import { hints, read, type Component } from '../../tables/entries.js';
import { CLIPPED_FILL, nearest, settingOf } from '../reading.js';
import { BAR_ATTRIBUTES, describeBody, describeTitleBar, describeToolBar } from './bars.js';
import { Visit } from './visit.js';

const isInside = ({ parent }: Widget, outer: Widget): boolean =>
  parent !== undefined && (parent === outer || isInside(parent, outer));

const destination: BehaviourKind = (widget) => {
  const around = nearest(widget.parent, Visit);
  // One that is no page of a Navigation, or lies inside another, is only drawn.
  const visit = around?.destination && isInside(widget, around.destination) ? undefined : around;
  let isNew = true;
  return {
    update() {
      const style: Style = widget.look.style;
      if (nameIn('NavDestinationMode', settingOf(widget, 'mode')) !== 'DIALOG')
        style.backgroundColor ??= '#fff';
      if (!isNew || !visit) return;
      isNew = false;
      visit.destination = widget;
      visit.tell('onWillAppear');
      widget.emit('onReady', visit.context);
      widget.owner.surface.later(() => visit.note('onAppear'));
    },
    describe() {
      const hasButton = visit?.host.canLeave(visit) === true && settingOf(widget, 'hideBackButton') !== true;
      describeTitleBar(widget, false, hasButton ? () => visit.host.goBack() : undefined);
      describeBody(() => widget.draft.describeChildren?.());
      describeToolBar(widget);
    },
    dispose() {
      if (visit?.destination !== widget) return;
      visit.note('onDisAppear');
      visit.destination = undefined;
    },
  };
};

export const NAV_DESTINATION: Component = {
  create: () => ({ layout: 'column', style: CLIPPED_FILL, behaviour: destination }),
  attributes: {
    ...read(`${BAR_ATTRIBUTES} mode onReady onWillAppear onWillShow onShown onActive onWillHide onInactive onHidden
      onWillDisappear onBackPressed onResult onNewParam`),
    ...hints(
      'systemBarStyle systemTransition recoverable ignoreLayoutSafeArea enableStatusBar enableNavigationIndicator',
    ),
  },
};
