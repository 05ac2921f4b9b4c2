import {
  callHandler,
  describeBuilder,
  environment,
  optionsIn,
  part,
  put,
  textOf,
  windowAround,
  type Behaviour,
  type BehaviourKind,
  type Widget,
  type WindowNews,
} from '../../../arkui/index.js';
import type { UiNode } from '../../../protocol/index.js';
import { nameIn, valueIn } from '../../enums/enums.js';
import { rectOf } from '../../geometry/measures.js';
import { hints, read, type Component } from '../../tables/entries.js';
import { describeDivider, HAIRLINE } from '../divider.js';
import {
  changes,
  FILL,
  CLIPPED_FILL,
  giveWay,
  isInView,
  listIn,
  nearest,
  settingOf,
  vpOf,
} from '../reading.js';
import { BAR_ATTRIBUTES, describeBody, describeTitleBar, describeToolBar } from './bars.js';
import { NavPathInfo } from './history.js';
import { NavPathStack } from './path-stack.js';
import { Transitions } from './transitions.js';
import { Visit } from './visit.js';

const [BAR_WIDTH, WIDEST_BAR, LEAST_CONTENT] = [240, 432, 360];

/** The first that is displayed and scrolls up and down. */
function firstListIn(widget: Widget): UiNode | undefined {
  const node = windowAround(widget).placed.get(widget.id)?.node;
  if (node?.style.display === 'none') return undefined;
  if (node?.scrollOffset && widget.look.layout !== 'row') return node;
  for (const child of widget.content) {
    const found = firstListIn(child);
    if (found) return found;
  }
  return undefined;
}

export class Navigation implements Behaviour {
  readonly widget: Widget;
  readonly pages: Transitions;
  readonly restyle = giveWay;
  readonly #outer: Visit | undefined;
  readonly #isNewStack = changes();
  #width = environment().screen.width;
  #isPageShown = true;
  /** As the app last heard of them. */
  #wasSplit: boolean | undefined;
  #hadBar = true;
  /** A free title is small while its content is scrolled. */
  #isScrolled = false;
  #bar: Widget | undefined;

  constructor(widget: Widget) {
    this.widget = widget;
    this.pages = new Transitions(this);
    this.#outer = nearest(widget.parent, Visit);
    this.#outer?.followers.add(this.#follow);
    windowAround(widget).observers.add(this.#hear);
  }

  readonly #follow = (): void => this.pages.setSeen(this.#outer?.isShown ?? this.#isPageShown, 'APP_STATE');

  readonly #hear = (news: WindowNews): void => {
    if (news.type !== 'page' || (news.moment !== 'onPageShow' && news.moment !== 'onPageHide')) return;
    if (windowAround(this.widget).pages[news.index]?.layer !== this.widget.owner.surface) return;
    this.#isPageShown = news.moment === 'onPageShow';
    this.#follow();
  };

  #setting(name: string): unknown {
    return settingOf(this.widget, name);
  }

  get #barRange(): [number, number] {
    const [least, most] = listIn(this.#setting('navBarWidthRange')).map((each) => vpOf(each, this.#width));
    return [least ?? BAR_WIDTH, most ?? Math.max(Math.min(0.4 * this.#width, WIDEST_BAR), BAR_WIDTH)];
  }

  get #barWidth(): number {
    const [given, [least, most]] = [vpOf(this.#setting('navBarWidth'), this.#width), this.#barRange];
    if (given !== undefined && !this.#setting('navBarWidthRange')) return given;
    return Math.max(least, Math.min(given ?? BAR_WIDTH, most));
  }

  get isSplit(): boolean {
    const usual = environment().follows?.('navigationSplits') === false ? 'Stack' : 'Auto';
    const mode = nameIn('NavigationMode', this.#setting('mode')) ?? usual;
    const needed = this.#barRange[0] + (vpOf(this.#setting('minContentWidth'), this.#width) ?? LEAST_CONTENT);
    return mode === 'Split' || (mode === 'Auto' && this.#width >= needed);
  }

  get #hasBar(): boolean {
    const isCovered = !this.isSplit && this.pages.visits.some(({ isDialog }) => !isDialog);
    return this.#setting('hideNavBar') !== true && !isCovered;
  }

  update(): void {
    const [given, home] = this.widget.draft.args;
    const stack = given instanceof NavPathStack ? given : this.pages.stack;
    if (this.#isNewStack(stack)) {
      const { name, param } = optionsIn(home);
      this.pages.follow(stack, name === undefined ? undefined : new NavPathInfo(textOf(name), param));
      this.pages.history.parent = nearest(this.widget.parent, Navigation)?.pages.stack ?? null;
    }
    this.widget.owner.surface.later(() => this.settled());
  }

  settled(): void {
    const [{ widget, isSplit, pages }, hasBar] = [this, this.#hasBar];
    if (isSplit !== this.#wasSplit) {
      const mode = valueIn('NavigationMode', isSplit ? 'Split' : 'Stack');
      this.#wasSplit = isSplit;
      pages.setSplit(isSplit);
      widget.emit('onNavigationModeChange', mode);
      callHandler(pages.history.interception.modeChange, mode);
    }
    if (hasBar === this.#hadBar) return;
    this.#hadBar = hasBar;
    widget.emit('onNavBarStateChange', hasBar);
  }

  /** The first page stays where leaving it would show nothing new. */
  canLeave(visit: Visit): boolean {
    const index = this.pages.indexOf(visit);
    return index > 0 || (index === 0 && !this.isSplit && this.#setting('hideNavBar') !== true);
  }

  goBack(): boolean {
    const top = this.pages.visits.at(-1) ?? this.pages.home;
    if (!top) return false;
    if (top.tell('onBackPressed') === true) return true;
    if (!this.canLeave(top)) return false;
    // An app's subclass sees this call, as it does on a device.
    callHandler(() => this.pages.stack.pop());
    return true;
  }

  pressBack(): boolean {
    return isInView(this.widget) && this.goBack();
  }

  readonly #barKind: BehaviourKind = (bar) => {
    this.#bar = bar;
    return {
      decorate: ({ style }) => void (this.#hasBar || (style.display = 'none')),
    };
  };

  #describeVisit({ entry, kind }: Visit): void {
    part(`page${entry.id}`, 'NavigationPage', { layout: 'stack', style: FILL, behaviour: kind });
  }

  #describeBar(): void {
    const { widget, isSplit, pages } = this;
    const isMini = nameIn('NavigationTitleMode', this.#setting('titleMode')) === 'Mini';
    const hasButton = isMini && this.#setting('hideBackButton') !== true;
    const style = { ...FILL, ...(isSplit && { width: `${this.#barWidth}px` }) };
    part('navBar', 'NavBar', { layout: 'column', style, behaviour: this.#barKind }).$children(() => {
      if (pages.home) return this.#describeVisit(pages.home);
      describeTitleBar(
        widget,
        !isMini && !this.#isScrolled,
        hasButton ? () => environment().route?.('Back') : undefined,
      );
      describeBody(() => put(...widget.draft.children));
      describeToolBar(widget);
    });
  }

  describe(): void {
    const { isSplit, pages } = this;
    const isReversed = isSplit && nameIn('NavBarPosition', this.#setting('navBarPosition')) === 'End';
    const style = { ...FILL, flexDirection: isReversed ? 'row-reverse' : undefined };
    part('frame', 'NavigationFrame', { layout: isSplit ? 'row' : 'stack', style }).$children(() => {
      this.#describeBar();
      if (isSplit && this.#setting('hideNavBar') !== true) describeDivider(HAIRLINE, true);
      const isEmpty = pages.visits.length === 0;
      const own = isSplit ? { height: '100%' } : { ...FILL, display: isEmpty ? 'none' : undefined };
      part('content', 'NavigationContent', {
        layout: 'stack',
        weight: isSplit ? 1 : undefined,
        style: own,
      }).$children(() => {
        if (isSplit && isEmpty) describeBuilder(this.#setting('splitPlaceholder'));
        for (const visit of [...pages.visits, ...pages.leaving]) this.#describeVisit(visit);
      });
    });
  }

  #followScrolling(): void {
    const { widget } = this;
    const isFree = (nameIn('NavigationTitleMode', this.#setting('titleMode')) ?? 'Free') === 'Free';
    const follows = isFree && this.#setting('title') !== undefined && this.#setting('hideTitleBar') !== true;
    const list = follows && this.#bar ? firstListIn(this.#bar) : undefined;
    const isScrolled = (list?.scrollOffset?.y ?? 0) > 0;
    if (!this.#hasBar || isScrolled === this.#isScrolled) return;
    this.#isScrolled = isScrolled;
    widget.redraw();
    widget.emit('onTitleModeChange', valueIn('NavigationTitleMode', isScrolled ? 'Mini' : 'Full'));
  }

  laidOut(): void {
    this.#followScrolling();
    const [wasSplit, barWidth] = [this.isSplit, this.#barWidth];
    this.#width = rectOf(this.widget).width || this.#width;
    if (this.isSplit === wasSplit && (!wasSplit || this.#barWidth === barWidth)) return;
    this.widget.redraw();
    this.widget.owner.surface.later(() => this.settled());
  }

  dispose(): void {
    this.pages.dispose();
    this.#outer?.followers.delete(this.#follow);
    windowAround(this.widget).observers.delete(this.#hear);
  }
}

const navigation: BehaviourKind = (widget) => new Navigation(widget);

export const NAVIGATION_COMPONENT: Component = {
  create: () => ({ layout: 'stack', style: CLIPPED_FILL, node: { isMeasured: true }, behaviour: navigation }),
  attributes: {
    ...read(`${BAR_ATTRIBUTES} subTitle titleMode toolBar mode navBarWidth navBarWidthRange navBarPosition
      minContentWidth hideNavBar navDestination splitPlaceholder onNavBarStateChange onNavigationModeChange
      onTitleModeChange`),
    ...hints(
      'systemBarStyle recoverable ignoreLayoutSafeArea enableModeChangeAnimation enableToolBarAdaptation',
    ),
  },
};
