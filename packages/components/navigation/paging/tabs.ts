import {
  numberOf,
  part,
  put,
  warnOnce,
  windowAround,
  type Behaviour,
  type BehaviourKind,
  type Draft,
  type Widget,
} from '../../../arkui/index.js';
import type { UiEvent, UiNode } from '../../../protocol/index.js';
import { nameIn } from '../../enums/enums.js';
import { rectOf } from '../../geometry/measures.js';
import { hints, read, type Component } from '../../tables/entries.js';
import { describeDivider } from '../divider.js';
import {
  changes,
  CLIPPED_FILL,
  giveWay,
  indexIn,
  nearest,
  optionOf,
  settingOf,
  writeBack,
} from '../reading.js';
import { attach, detach, type Paged } from './controllers.js';
import { isVertical, reportSwipe, Slide, stepOf } from './slide.js';
import { barOf, describeTabBar, hasBottomStyle, revealTab, titleOf } from './tab-bar.js';

const [ON_SHOW, ON_HIDE] = [0, 1];

/** A TabContent may be the root of a custom component. */
const tabsAmong = (widgets: Widget[]): Widget[] =>
  widgets.flatMap((each) =>
    each.draft.custom ? tabsAmong(each.content) : each.draft.type === 'TabContent' ? each : [],
  );

class Tabs implements Behaviour, Paged {
  readonly widget: Widget;
  readonly restyle = giveWay;
  readonly #slide: Slide;
  readonly #isNewIndex = changes();
  readonly #barStyles = new Map<string, unknown>();
  /** The tabs whose content exists. */
  readonly #built = new WeakSet<Widget>();
  /** It may lie beyond the tabs that there are so far. */
  #wanted = 0;
  #shown: Widget | undefined;
  #pane: Widget | undefined;
  /** What the bar was last drawn from. */
  #drawn: Draft[] = [];
  #isDisposed = false;

  constructor(widget: Widget) {
    this.widget = widget;
    this.#slide = new Slide(widget);
  }

  get #tabs(): Widget[] {
    return tabsAmong(this.#pane?.content ?? []);
  }

  /** Those of the app's last build, before their widgets have them. */
  get #drafts(): Draft[] {
    const kept = new Map(this.#pane?.content.map((each) => [each.draft.key, each]));
    return this.widget.draft.children.flatMap((child) => {
      if (child.type === 'TabContent' && !child.custom) return child;
      const custom = kept.get(child.key);
      return custom ? tabsAmong([custom]).map(({ draft }) => draft) : [];
    });
  }

  get count(): number {
    return this.#drafts.length;
  }

  get #index(): number {
    return this.#wanted < this.count ? this.#wanted : 0;
  }

  get #wrapsContent(): boolean {
    return settingOf(this.widget, 'height') === 'auto';
  }

  update(): void {
    const { widget } = this;
    attach(optionOf(widget, 'controller'), this);
    widget.look.layout = isVertical(widget) ? 'row' : 'column';
    if (this.#wrapsContent) delete widget.look.style.height;
    const given = indexIn(optionOf(widget, 'index'));
    if (!this.#isNewIndex(given)) return;
    if (this.#shown && given < this.count) this.goTo(given, false);
    else this.#wanted = given;
  }

  goTo(index: number, isAnimated = true): void {
    const [{ widget }, from] = [this, this.#index];
    if (index === from || widget.emit('onContentWillChange', from, index) === false) return;
    this.#slide.finish();
    this.#wanted = index;
    widget.redraw();
    widget.emit('onSelected', index);
    widget.emit('onUnselected', from);
    const duration =
      numberOf(settingOf(widget, 'animationDuration')) ?? (hasBottomStyle(this.#drafts) ? 0 : 300);
    if (
      isAnimated &&
      duration > 0 &&
      nameIn('AnimationMode', settingOf(widget, 'animationMode')) !== 'NO_ANIMATION'
    ) {
      const [curve, extent] = [
        settingOf(widget, 'animationCurve'),
        rectOf(widget)[isVertical(widget) ? 'height' : 'width'],
      ];
      this.#slide.start({ from, to: index, steps: Math.sign(index - from), duration, curve, extent });
    }
    if (this.count === this.#tabs.length) this.#show();
    writeBack(optionOf(widget, 'index'), index);
    widget.emit('onChange', index);
  }

  preload(indices: number[]): void {
    for (const tab of indices.flatMap((index) => this.#tabs[index] ?? [])) this.#build(tab);
  }

  styleBar(attribute: string, value: unknown): void {
    this.#barStyles.set(attribute, value);
    this.widget.redraw();
  }

  isBuilt(tab: Widget): boolean {
    return this.#built.has(tab);
  }

  /** Looks at the tabs again when the present build is done. */
  review(): void {
    this.widget.owner.surface.later(() => {
      if (this.#isDisposed) return;
      const drafts = this.#drafts;
      if (drafts.length !== this.#drawn.length || drafts.some((each, at) => each !== this.#drawn[at]))
        this.widget.redraw();
      this.#show();
    });
  }

  #build(tab: Widget): void {
    if (this.#built.has(tab)) return;
    this.#built.add(tab);
    tab.redraw();
  }

  #show(): void {
    const [before, tab] = [this.#shown, this.#tabs[this.#index]];
    if (tab === before) return;
    this.#shown = tab;
    if (before && this.#tabs.includes(before)) this.#tell(before, 'onWillHide', ON_HIDE);
    if (!tab) return;
    this.#build(tab);
    this.widget.owner.surface.later(() => revealTab(this.widget, this.#index));
    this.#tell(tab, 'onWillShow', ON_SHOW);
  }

  #tell(tab: Widget, event: string, state: number): void {
    tab.emit(event);
    windowAround(tab).publish('tabContentUpdate', {
      tabContentId: tab.look.key ?? '',
      tabContentUniqueId: tab.id,
      state,
      index: this.#tabs.indexOf(tab),
      id: this.widget.look.key ?? '',
      uniqueId: this.widget.id,
    });
  }

  #click(index: number): void {
    this.widget.emit('onTabBarClick', index);
    this.goTo(index);
  }

  readonly #paneKind: BehaviourKind = (pane) => {
    this.#pane = pane;
    return {
      decorate: (node) =>
        void (node.takesSwipes = settingOf(this.widget, 'scrollable') !== false || undefined),
    };
  };

  placeTab(tab: Widget, { style }: UiNode): void {
    const { move } = this.#slide;
    const isLeaving = move !== undefined && this.#tabs[move.from] === tab;
    const own =
      tab === this.#shown || isLeaving
        ? this.#slide.styleAt(isLeaving ? -move.steps : 0, !isLeaving)
        : { display: 'none' };
    for (const [property, value] of Object.entries(own)) if (value) style[property] = value;
    if (this.#wrapsContent) delete style.height;
  }

  describe(): void {
    const { widget } = this;
    const isUpright = isVertical(widget);
    const isLast =
      nameIn('BarPosition', settingOf(widget, 'barPosition') ?? optionOf(widget, 'barPosition')) === 'End';
    const overlaps = settingOf(widget, 'barOverlap') === true;
    this.#drawn = this.#drafts;
    const bar = (): void => {
      const chain = describeTabBar(widget, this.#drawn, this.#index, (index) => this.#click(index));
      for (const [attribute, value] of this.#barStyles) chain.$set(attribute, value);
      const edge = (isUpright ? ['left', 'right'] : ['top', 'bottom'])[Number(isLast)] ?? '';
      if (overlaps)
        chain.$traits({
          style: { position: 'absolute', [edge]: '0', zIndex: '1', backdropFilter: 'blur(20px)' },
        });
    };
    const divider = (): void => {
      if (settingOf(widget, 'divider')) describeDivider(settingOf(widget, 'divider'), isUpright);
    };
    const pane = (): unknown =>
      part('pane', 'TabPane', {
        layout: 'stack',
        weight: this.#wrapsContent && !isUpright ? undefined : 1,
        style: { alignSelf: 'stretch', overflow: 'clip', placeItems: 'start' },
        behaviour: this.#paneKind,
      }).$children(() => put(...widget.draft.children));
    for (const piece of isLast ? [pane, divider, bar] : [bar, divider, pane]) piece();
    this.review();
  }

  decorate(node: UiNode): void {
    const bar = barOf(this.widget);
    node.options = this.#drafts.map((tab, at) => titleOf(tab) || firstTextIn(bar?.content[at]));
    node.value = this.#index;
  }

  handle(event: UiEvent): boolean {
    if (event.type === 'choose' && event.id === this.widget.id) {
      if (event.index < this.count) this.#click(event.index);
      return true;
    }
    const step = settingOf(this.widget, 'scrollable') === false ? 0 : stepOf(event, isVertical(this.widget));
    const index = this.#index + step;
    if (step === 0 || index < 0 || index >= this.count) return false;
    reportSwipe(this.widget, this.#index, event, step);
    this.goTo(index);
    return true;
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#slide.dispose();
    detach(optionOf(this.widget, 'controller'), this);
  }
}

/** What a builder's tab is called: the first text that has a letter or a digit, as icons are often emoji. */
function firstTextIn(widget: Widget | undefined): string {
  const text = widget?.look.text ?? '';
  return /[\p{L}\p{N}]/u.test(text) ? text : (widget?.content.map(firstTextIn).find(Boolean) ?? '');
}

const tabs: BehaviourKind = (widget) => new Tabs(widget);

const tabContent: BehaviourKind = (widget) => {
  const owner = nearest(widget.parent, Tabs);
  if (!owner) warnOnce('A TabContent must be a child of Tabs. This one is shown with no tab bar.');
  return {
    update: () => owner?.review(),
    describe() {
      if (owner?.isBuilt(widget) !== false) widget.draft.describeChildren?.();
    },
    decorate: (node) => owner?.placeTab(widget, node),
    dispose: () => owner?.review(),
  };
};

export const TABS: Record<string, Component> = {
  Tabs: {
    create: () => ({ style: CLIPPED_FILL, behaviour: tabs }),
    attributes: {
      ...read(`vertical barPosition scrollable barMode barWidth barHeight barOverlap barBackgroundColor barGridAlign
        barBackgroundBlurStyle barBackgroundEffect
        divider animationDuration animationMode animationCurve onChange onSelected onUnselected onTabBarClick
        onAnimationStart onAnimationEnd onGestureSwipe onContentWillChange`),
      ...hints('edgeEffect pageFlipMode cachedMaxCount'),
    },
  },
  TabContent: {
    create: () => ({ layout: 'stack', style: CLIPPED_FILL, behaviour: tabContent }),
    attributes: read('tabBar onWillShow onWillHide'),
  },
};
