// What a custom component can ask about where it is.
import { currentWindow, instanceOf, type Widget } from '../../../arkui/index.js';
import { behaviourOf, nearest } from '../reading.js';
import { Navigation } from './navigation.js';
import { Visit } from './visit.js';

function visitBelow(widgets: Widget[]): Visit | undefined {
  for (const widget of widgets) {
    const isPage = widget.draft.type === 'NavDestination';
    const found =
      (isPage ? nearest(widget, Visit) : behaviourOf(widget, Visit)) ?? visitBelow(widget.content);
    if (found) return found;
  }
  return undefined;
}

export function queryNavDestinationInfo(struct: object, isInner = false): object | undefined {
  const instance = instanceOf(struct);
  if (isInner) return visitBelow(instance?.roots ?? [])?.info;
  let outer = instance?.host?.parent;
  while (outer && outer.draft.type !== 'NavDestination') outer = outer.parent;
  return nearest(outer, Visit)?.info;
}

function navigationAround(inner: Widget | undefined): object | undefined {
  const navigation = nearest(inner, Navigation);
  if (!navigation) return undefined;
  const { widget, pages } = navigation;
  return { navigationId: widget.look.key ?? '', pathStack: pages.stack, uniqueId: widget.id };
}

export const queryNavigationInfo = (struct: object): object | undefined =>
  navigationAround(instanceOf(struct)?.host);

export const getNavigationInfoByUniqueId = (id: number): object | undefined =>
  navigationAround(currentWindow().placed.get(id)?.widget);
