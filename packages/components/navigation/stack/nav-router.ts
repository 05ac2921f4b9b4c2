import { optionsIn, put, Signal, textOf, warnOnce, type BehaviourKind } from '../../../arkui/index.js';
import { nameIn } from '../../enums/enums.js';
import { read, type Component } from '../../tables/entries.js';
import { changes, isOwnClick, nearest, settingOf } from '../reading.js';
import { entryFor, NavPathInfo } from './history.js';
import { Navigation } from './navigation.js';
import { Visit } from './visit.js';

/** Its first child is what the user clicks, and its last the destination. */
const navRouter: BehaviourKind = (widget) => {
  const [rebuilt, isNewDraft] = [new Signal(), changes()];

  function open(navigation: Navigation): void {
    const { name, param } = optionsIn(widget.draft.args[0]);
    const entry = entryFor(new NavPathInfo(textOf(name), param));
    entry.shown = (isShown) => void widget.emit('onStateChange', isShown);
    if (name === undefined) {
      entry.describe = () => {
        rebuilt.track();
        put(...widget.draft.children.slice(1).slice(-1));
      };
    }
    const { history } = navigation.pages;
    const replaces = nameIn('NavRouteMode', settingOf(widget, 'mode')) === 'REPLACE';
    const isInBar = nearest(widget, Visit)?.host !== navigation.pages;
    const below = isInBar ? [] : history.entries.slice(0, replaces ? -1 : undefined);
    history.set([...below, entry], true, replaces);
  }

  return {
    update: () => void (isNewDraft(widget.draft) && rebuilt.notify()),
    describe: () => put(...widget.draft.children.slice(0, 1)),
    handle(event) {
      if (!isOwnClick(widget, event)) return false;
      const navigation = nearest(widget, Navigation);
      if (navigation) open(navigation);
      else warnOnce('A NavRouter leads nowhere, because it is not inside a Navigation.');
      return !widget.draft.attribute('onClick');
    },
  };
};

export const NAV_ROUTER: Component = {
  create: () => ({ layout: 'stack', node: { isClickable: true }, behaviour: navRouter }),
  attributes: read('mode onStateChange'),
};
