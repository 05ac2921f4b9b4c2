import {
  make,
  readingAs,
  routeMap,
  windowAround,
  currentPlace,
  describeBuilder,
  isBuilder,
  type Behaviour,
  type BehaviourKind,
  type Widget,
} from '../../../arkui/index.js';
import type { UiNode } from '../../../protocol/index.js';
import { nameIn, valueIn } from '../../enums/enums.js';
import { settingOf } from '../reading.js';
import { navigationError, NO_BUILDER, NO_DESTINATION } from './errors.js';
import type { Entry } from './history.js';
import type { NavPathStack } from './path-stack.js';

/** The observer's NavDestinationState. */
const STATES = {
  onShown: 0,
  onHidden: 1,
  onAppear: 2,
  onDisAppear: 3,
  onWillShow: 4,
  onWillHide: 5,
  onWillAppear: 6,
  onWillDisappear: 7,
  onActive: 8,
  onInactive: 9,
  onBackPressed: 100,
};

export type Moment = keyof typeof STATES;

/** What a page needs of its Navigation. */
export interface Host {
  readonly widget: Widget;
  readonly stack: NavPathStack;
  /** Those that are not covered, the top one last. */
  readonly uncovered: Visit[];
  indexOf(visit: Visit): number;
  canLeave(visit: Visit): boolean;
  goBack(): boolean;
}

/** One entry of a stack while a Navigation has it, and the behaviour of the part that holds its NavDestination. */
export class Visit implements Behaviour {
  readonly entry: Entry;
  readonly host: Host;
  readonly context: object;
  /** Navigations inside it, which are shown and hidden with it. */
  readonly followers = new Set<() => void>();
  slot: Widget | undefined;
  destination: Widget | undefined;
  isShown = false;
  isChecked = false;
  #isBlank = false;
  #isMapped = false;
  #moment: Moment = 'onWillAppear';
  #index = 0;

  readonly kind: BehaviourKind = (slot) => {
    this.slot = slot;
    return this;
  };

  constructor(entry: Entry, host: Host) {
    this.entry = entry;
    this.host = host;
    this.context = {
      get pathInfo() {
        return entry.info;
      },
      pathStack: host.stack,
      navDestinationId: entry.id,
      getConfigInRouteMap: () => {
        const route = this.#isMapped ? routeMap.get(entry.info.name) : undefined;
        return route && { name: route.name, pageSourceFile: route.pageSourceFile, data: route.data };
      },
    };
  }

  get isDialog(): boolean {
    return nameIn('NavDestinationMode', this.destination && settingOf(this.destination, 'mode')) === 'DIALOG';
  }

  /** The observer's NavDestinationInfo. One that has left the stack keeps the index that it had. */
  get info(): Record<string, unknown> {
    const { name, param } = this.entry.info;
    if (this.host.indexOf(this) >= 0) this.#index = this.host.indexOf(this);
    return {
      navigationId: this.host.widget.look.key ?? '',
      name,
      state: STATES[this.#moment],
      index: this.#index,
      param,
      navDestinationId: this.entry.id,
      mode: valueIn('NavDestinationMode', this.isDialog ? 'DIALOG' : 'STANDARD'),
      uniqueId: this.destination?.id,
    };
  }

  /** Tells the observers. */
  note(moment: Moment): void {
    this.#moment = moment;
    const [{ widget }, { info }] = [this.host, this];
    windowAround(widget).publish('navDestinationUpdate', info, info.navigationId);
    windowAround(widget).publish('navDestinationUpdateByUniqueId', info, widget.id);
  }

  tell(moment: Moment, ...args: unknown[]): unknown {
    this.note(moment);
    return this.destination?.emit(moment, ...args);
  }

  setShown(isShown: boolean): void {
    this.isShown = isShown;
    this.tell(isShown ? 'onShown' : 'onHidden');
    this.entry.shown?.(isShown);
    for (const follow of this.followers) follow();
  }

  /** The Navigation's builder is asked first, and the route map if that has nothing for the name. */
  describe(): void {
    const { info, describe } = this.entry;
    if (this.#isBlank) return void make('blank', 'NavDestination');
    if (describe) return describe();
    describeBuilder(this.host.widget.draft.attribute('navDestination'), info.name, info.param);
    const route = currentPlace().siblings.length === 0 ? routeMap.get(info.name) : undefined;
    this.#isMapped = route !== undefined;
    if (!route) return;
    const builder = readingAs(undefined, () => route.load()[route.buildFunction]);
    describeBuilder(builder, info.name, info.param);
  }

  /** Why the first build gave no NavDestination. */
  explainAbsence(): Error {
    const { name } = this.entry.info;
    const route = routeMap.get(name);
    if (route && this.#isMapped) {
      const subject = `The route "${name}" names ${route.buildFunction} in ${route.pageSourceFile}`;
      return isBuilder(route.load()[route.buildFunction])
        ? navigationError(
            NO_DESTINATION,
            `${subject}, which builds no NavDestination. Make one the root of the page.`,
          )
        : navigationError(NO_BUILDER, `${subject}, which exports no such @Builder.`);
    }
    const known = [...routeMap.keys()].join(', ') || 'none';
    return navigationError(
      isBuilder(this.host.widget.draft.attribute('navDestination')) ? NO_DESTINATION : NO_BUILDER,
      `Navigation has no NavDestination for "${name}". Build one in its navDestination builder, or add the name to a route map. The routes so far: ${known}.`,
    );
  }

  /** What a device shows for a page that it cannot find. */
  showBlank(): void {
    this.#isBlank = true;
    this.slot?.redraw();
  }

  decorate(node: UiNode): void {
    if (!this.host.uncovered.includes(this)) node.style.display = 'none';
  }
}
