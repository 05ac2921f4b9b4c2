import {
  lengthOf,
  make,
  numberOf,
  describeBuilder,
  optionsIn,
  part,
  put,
  textOf,
  TwoWay,
  type BehaviourKind,
} from '../../arkui/index.js';
import { clamp } from '../common/clamp.js';
import { valueIn } from '../enums/enums.js';
import { read, type Component } from '../tables/entries.js';
import { pullers } from './dragging.js';

type Status = 'Inactive' | 'Drag' | 'OverDrag' | 'Refresh' | 'Done';

const TRIGGER = { plain: 64, withText: 96 };
const DEFAULT_FRICTION = 62;

const refresh: BehaviourKind = (widget) => {
  const options = (): Record<string, unknown> => optionsIn(widget.draft.args[0]);
  const given = (name: string): number | undefined => numberOf(widget.draft.attribute(name));
  const trigger = (): number =>
    Math.max(0, given('refreshOffset') ?? 0) || (options().promptText ? TRIGGER.withText : TRIGGER.plain);
  const ratio = (): number =>
    clamp(given('pullDownRatio') ?? (numberOf(options().friction) ?? DEFAULT_FRICTION) / 100, 0, 1);
  let [status, offset, wasRefreshing]: [Status, number, boolean] = ['Inactive', 0, false];

  function become(next: Status, nextOffset: number): void {
    const [isNew, hasMoved] = [next !== status, nextOffset !== offset];
    [status, offset] = [next, nextOffset];
    widget.redraw();
    if (hasMoved) widget.emit('onOffsetChange', offset);
    if (!isNew) return;
    if (next === 'Refresh') widget.look.write?.(true);
    widget.emit('onStateChange', valueIn('RefreshStatus', next));
    if (next === 'Refresh') widget.emit('onRefreshing');
  }

  function pull(delta: number): number {
    if (status === 'Refresh' || ratio() === 0 || (delta > 0 && offset === 0)) return 0;
    const before = offset;
    const next = clamp(offset - delta * ratio(), 0, given('maxPullDownDistance') ?? Infinity);
    if (status === 'Inactive' && next > 0) become('Drag', offset);
    become(next === 0 ? 'Inactive' : next >= trigger() ? 'OverDrag' : 'Drag', next);
    return (before - next) / ratio();
  }

  function letGo(): void {
    if (status === 'OverDrag' && widget.draft.attribute('pullToRefresh') !== false)
      become('Refresh', trigger());
    else if (status !== 'Refresh') become('Inactive', 0);
  }

  function finish(): void {
    if (status !== 'Refresh') return;
    become('Done', offset);
    become('Inactive', 0);
  }

  function indicator(): void {
    const { builder, refreshingContent = builder, promptText } = options();
    if (refreshingContent) return describeBuilder(refreshingContent);
    make('spinner', 'LoadingProgress').width(32).height(32);
    if (promptText) make('prompt', 'Text', textOf(promptText)).fontSize(14).fontColor('#99182431');
  }

  pullers.set(widget, { pull, letGo });
  return {
    update() {
      const { refreshing } = options();
      const isRefreshing = (refreshing instanceof TwoWay ? refreshing.value : refreshing) === true;
      // With a binding, an app that ends it at once is never seen to have begun.
      const isChange = isRefreshing !== (refreshing instanceof TwoWay ? status === 'Refresh' : wasRefreshing);
      wasRefreshing = isRefreshing;
      if (isChange)
        widget.owner.surface.later(() => (isRefreshing ? become('Refresh', trigger()) : finish()));
    },
    describe() {
      const header = {
        position: 'absolute',
        top: '0',
        left: '0',
        width: '100%',
        height: `${offset}px`,
        overflow: 'clip',
      };
      const centred = {
        alignItems: 'center',
        justifyContent: 'center',
        gap: '4px',
        paddingTop: lengthOf(options().offset),
      };
      if (offset > 0)
        part('indicator', 'RefreshIndicator', {
          layout: 'column',
          style: { ...header, ...centred },
        }).$children(indicator);
      const height = widget.look.style.height !== undefined || widget.look.weight ? '100%' : undefined;
      const style = {
        height,
        maxHeight: '100%',
        placeItems: 'start center',
        translate: offset > 0 ? `0 ${offset}px` : undefined,
      };
      part('content', 'RefreshContent', { layout: 'stack', style }).$children(() =>
        put(...widget.draft.children),
      );
    },
    handle(event) {
      if (event.type !== 'swipe' || event.direction !== 'down') return false;
      pull(-(event.distance ?? (2 * trigger()) / (ratio() || 1)));
      letGo();
      return true;
    },
  };
};

export const REFRESH: Component = {
  create: () => ({
    layout: 'stack',
    behaviour: refresh,
    node: { takesSwipes: true },
    style: { overflow: 'clip', maxHeight: '100%', placeItems: 'start center' },
  }),
  attributes: read(
    'onStateChange onRefreshing onOffsetChange refreshOffset pullToRefresh pullDownRatio maxPullDownDistance',
  ),
};
