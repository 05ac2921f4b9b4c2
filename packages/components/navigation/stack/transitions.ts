import { callHandler, windowAround, type Widget } from '../../../arkui/index.js';
import { valueIn } from '../../enums/enums.js';
import { entryFor, type Entry, type History, type NavPathInfo } from './history.js';
import { HISTORY, NavPathStack } from './path-stack.js';
import { Visit, type Host } from './visit.js';

interface Switch {
  from: Visit | undefined;
  to: Visit | undefined;
  operation: unknown;
}

/** What the transitions need of the Navigation's layout. */
interface Frame extends Pick<Host, 'widget' | 'canLeave' | 'goBack'> {
  /** After each change of the pages. */
  settled(): void;
}

/** Makes a Navigation's pages follow its stack, and tells them of that in the platform's order. */
export class Transitions implements Host {
  stack = new NavPathStack();
  /** The stack as it was last taken over. */
  visits: Visit[] = [];
  /** They exist until they have heard that they go. */
  leaving: Visit[] = [];
  /** The destination that stands in for the navigation bar. */
  home: Visit | undefined;
  readonly widget: Widget;
  readonly #frame: Frame;
  readonly #known = new WeakMap<Entry, Visit>();
  #active: Visit | undefined;
  #isSeen = true;
  #isSplit = false;
  #isPending = false;
  #isDisposed = false;

  constructor(frame: Frame) {
    this.#frame = frame;
    this.widget = frame.widget;
  }

  get history(): History {
    return this.stack[HISTORY];
  }

  get uncovered(): Visit[] {
    const first = this.visits.findLastIndex(({ isDialog }) => !isDialog);
    const pages = this.visits.slice(Math.max(first, 0));
    return this.home && (first < 0 || this.#isSplit) ? [this.home, ...pages] : pages;
  }

  indexOf(visit: Visit): number {
    return this.visits.indexOf(visit);
  }

  canLeave(visit: Visit): boolean {
    return this.#frame.canLeave(visit);
  }

  goBack(): boolean {
    return this.#frame.goBack();
  }

  follow(stack: NavPathStack, home: NavPathInfo | undefined): void {
    this.history.changed.listeners.delete(this.#schedule);
    this.stack = stack;
    this.history.changed.listeners.add(this.#schedule);
    if (home) this.home ??= this.#visitOf(entryFor(home));
    this.#schedule();
  }

  setSplit(isSplit: boolean): void {
    this.#isSplit = isSplit;
    this.#schedule();
  }

  /** The router's page, or the destination around the Navigation, was shown or hidden. */
  setSeen(isSeen: boolean, reason: string): void {
    if (isSeen === this.#isSeen) return;
    this.#isSeen = isSeen;
    if (!this.#isPending) this.#showAndHide(reason);
  }

  dispose(): void {
    this.#isDisposed = true;
    this.history.changed.listeners.delete(this.#schedule);
  }

  #later(work: () => void): void {
    this.widget.owner.surface.later(() => !this.#isDisposed && work());
  }

  /** All the changes that one handler makes are one transition. */
  readonly #schedule = (): void => {
    if (this.#isPending) return;
    this.#isPending = true;
    this.#later(() => this.#begin());
  };

  #visitOf(entry: Entry): Visit {
    const visit = this.#known.get(entry) ?? new Visit(entry, this);
    this.#known.set(entry, visit);
    return visit;
  }

  #switchAhead(): Switch | undefined {
    const { entries, isReplacement } = this.history;
    const [from, top] = [this.visits.at(-1), entries.at(-1)];
    const to = top && this.#visitOf(top);
    if (from === to) return undefined;
    const isPop = from !== undefined && !entries.includes(from.entry) && (!to || this.visits.includes(to));
    const name = isReplacement && from ? 'REPLACE' : isPop ? 'POP' : 'PUSH';
    return { from, to, operation: valueIn('NavigationOperation', name) };
  }

  #intercept(name: 'willShow' | 'didShow', { from, to, operation }: Switch): void {
    const { interception, isAnimated, allowsAnimation } = this.history;
    const ends = [from, to].map((visit) => (visit ?? this.home)?.context ?? 'navBar');
    callHandler(interception[name], ...ends, operation, isAnimated && allowsAnimation);
  }

  #begin(): void {
    const wanted = this.#switchAhead();
    if (wanted) this.#intercept('willShow', wanted);
    // The app may have led elsewhere just now.
    const change = this.#switchAhead();
    const { entries } = this.history;
    const visits = entries.map((entry) => this.#visitOf(entry));
    this.leaving = this.visits.filter((visit) => !visits.includes(visit));
    this.visits = visits;
    this.widget.redraw();
    // The new pages' `onAppear` comes in between.
    this.#later(() => this.#later(() => this.#end(change, entries)));
  }

  #end(change: Switch | undefined, entries: readonly Entry[]): void {
    const failed = [...(this.home ? [this.home] : []), ...this.visits].filter((visit) => !this.#check(visit));
    if (failed.length > 0) {
      this.visits = this.visits.filter((visit) => !failed.includes(visit));
      this.history.set(this.history.entries.filter((entry) => !failed.some((each) => each.entry === entry)));
    }
    this.#showAndHide('TRANSITION');
    for (const visit of this.leaving.toReversed()) visit.tell('onWillDisappear');
    if (change && !(change.to && failed.includes(change.to))) {
      this.#intercept('didShow', change);
      const [from, to] = [change.from, change.to].map((visit) => (visit ?? this.home)?.info ?? 'navBar');
      const info = { from, to, operation: change.operation };
      windowAround(this.widget).publish('navDestinationSwitch', info, this.widget.look.key);
    }
    if (this.leaving.length + failed.length > 0) this.widget.redraw();
    this.leaving = [];
    this.#frame.settled();
    this.#isPending = false;
    if (this.history.entries !== entries) this.#schedule();
  }

  /** False for a page that was not found, and whose caller wants to know that. */
  #check(visit: Visit): boolean {
    const { settle, news } = visit.entry;
    const error = visit.isChecked || visit.destination ? undefined : visit.explainAbsence();
    visit.isChecked = true;
    settle?.(error);
    if (error && !settle) visit.showBlank();
    for (const [event, value] of news) visit.destination?.emit(event, value);
    news.clear();
    return !(error && settle);
  }

  #showAndHide(cause: string): void {
    const seen = this.#isSeen ? this.uncovered : [];
    const all = [...(this.home ? [this.home] : []), ...this.visits, ...this.leaving];
    const hiding = all.filter((visit) => visit.isShown && !seen.includes(visit)).reverse();
    const showing = seen.filter(({ isShown }) => !isShown);
    const [before, top, reason] = [this.#active, seen.at(-1), valueIn('NavDestinationActiveReason', cause)];
    this.#active = top;
    if (cause === 'TRANSITION') {
      for (const visit of hiding) visit.tell('onWillHide');
      for (const visit of showing) visit.tell('onWillShow');
    }
    if (before !== top) before?.tell('onInactive', reason);
    for (const visit of hiding) visit.setShown(false);
    for (const visit of showing) visit.setShown(true);
    if (before !== top) top?.tell('onActive', reason);
  }
}
