import { EventEmitter } from 'node:events';
import {
  failure,
  noResult,
  START_RECENT,
  toFailure,
  type AbilityResult,
  type LifecycleStep,
} from '../../protocol/index.js';
import {
  elementOf,
  ignoreAppEnd,
  keyOf,
  type AbilityInstance,
  type AbilityRequest,
  type Launcher,
} from './ability-instance.js';
import type { Connection, ConnectionClient } from './connection.js';
import { Page, type OnResult } from './page.js';
import { Turns } from './turns.js';

const CALL_TO_FOREGROUND = 'ohos.aafwk.param.callAbilityToForeground';

/** The pages of one device. Only the top of the stack is active; the home screen lies under the stack. */
export class PageStack extends EventEmitter<{ front: [Page | undefined]; created: [Page] }> {
  readonly #launcher: Launcher;
  readonly #turns = new Turns();
  /** Alive, but not uncovered by anything: only a start brings one back. */
  readonly #behindHome = new Set<Page>();
  #stack: Page[] = [];
  #lastMissionId = 0;

  constructor(launcher: Launcher) {
    super();
    this.#launcher = launcher;
  }

  /** Back to front, which is the order to finish them in so that none comes forward on the way. */
  all(): Page[] {
    return [...this.#behindHome, ...this.#stack].filter((page) => page.isRunning);
  }

  async start(request: AbilityRequest, onResult?: OnResult): Promise<void> {
    await this.#turns.take(() => this.#open(request, onResult));
  }

  /** Connects to a page's Callee, starting the page in the background if need be. */
  call(request: AbilityRequest, client: ConnectionClient): Connection {
    const called = this.#turns.take(async () => {
      const page =
        request.want.parameters[CALL_TO_FOREGROUND] === true
          ? await this.#open(request)
          : await this.#openBehind(request);
      if (!page.instance.published) await page.instance.run({ step: 'connect', want: request.want });
      if (!page.instance.published)
        throw failure('wrong-ability-type', request.want.abilityName, 'FA page', 'call it', 'Stage UI');
      page.callers.add(client);
      client.connected(elementOf(request), page.instance.published);
      return page;
    });
    const page = called.catch((error: unknown) => client.refused(toFailure(error)));
    return { release: () => void page.then((held) => held?.callers.delete(client) && client.disconnected()) };
  }

  /** Runs a step in a page, which is started in the background if need be. */
  async tell(request: AbilityRequest, step: LifecycleStep): Promise<void> {
    await this.#turns.take(async () => (await this.#openBehind(request)).instance.run(step));
  }

  async finish(instance: AbilityInstance, result?: AbilityResult): Promise<void> {
    const page = await this.#turns.take(async () => {
      const found = this.all().find((each) => each.instance === instance);
      if (found) await this.#dismiss(found, result);
      return found;
    });
    // Outside the turn, because the last callback may wait for something that needs one.
    await page?.instance.destroy();
  }

  /** Resolves with the page that was in front. */
  async back(): Promise<Page | undefined> {
    const { page, isOver } = await this.#turns.take(async () => {
      const front = this.front();
      const answer = await front?.instance.run({ step: 'back' });
      const ends = answer !== 'background' && answer !== 'handled';
      if (front && answer === 'background') await this.#sendBehindHome([front]);
      if (front && ends) await this.#dismiss(front);
      return { page: front, isOver: ends };
    });
    if (isOver) await page?.instance.destroy();
    return page;
  }

  /** Resolves with the page that was in front. */
  home(): Promise<Page | undefined> {
    return this.#turns.take(async () => {
      const page = this.front();
      await this.#sendBehindHome(this.#stack);
      return page;
    });
  }

  /** The page in front once the changes that are under way are over. */
  settledFront(): Promise<Page | undefined> {
    return this.#turns.take(() => Promise.resolve(this.front()));
  }

  /** Brings a page forward with no new Want, or minimises it. Resolves with whether it was running. */
  move(instance: AbilityInstance, to: 'front' | 'back'): Promise<boolean> {
    return this.#turns.take(async () => {
      const page = this.all().find((each) => each.instance === instance);
      if (!page) return false;
      const front = this.front();
      if ((page === front) === (to === 'front')) return true;
      await front?.deactivate().catch(ignoreAppEnd);
      this.#remove(page);
      if (to === 'front') this.#stack.push(page);
      else this.#behindHome.add(page);
      await this.#restoreFront();
      await front?.hide().catch(ignoreAppEnd);
      return true;
    });
  }

  async #open(request: AbilityRequest, onResult?: OnResult): Promise<Page> {
    const key = await this.#instanceKey(request);
    const reused = this.#recentFor(request) ?? this.#withKey(key);
    const front = this.front();
    const covered = front === reused ? undefined : front;
    await covered?.deactivate().catch(ignoreAppEnd);
    try {
      const { want, callerBundle, reason } = request;
      await reused?.instance.run({ step: 'newWant', want, callerBundle, reason });
      const page = reused ?? (await this.#create(request, key));
      if (onResult) page.awaitResult(onResult);
      this.#remove(page);
      this.#stack.push(page);
      this.emit('front', page);
      await page.bringForward();
      await covered?.hide().catch(ignoreAppEnd);
      return page;
    } catch (error) {
      await this.#restoreFront();
      throw error;
    }
  }

  async #openBehind(request: AbilityRequest): Promise<Page> {
    const key = await this.#instanceKey(request);
    const running = this.#withKey(key);
    if (running) return running;
    const page = await this.#create(request, key);
    this.#behindHome.add(page);
    await page.hide();
    return page;
  }

  /** The result goes out first, and the page below comes forward before this one hides and dies. */
  async #dismiss(page: Page, result = noResult()): Promise<void> {
    page.giveResult(result);
    await page.deactivate();
    this.#remove(page);
    await this.#restoreFront();
    await page.hide();
  }

  async #sendBehindHome(pages: Page[]): Promise<void> {
    const front = this.front();
    await front?.deactivate();
    for (const page of pages) {
      this.#remove(page);
      this.#behindHome.add(page);
    }
    await this.#restoreFront();
    await front?.hide();
  }

  async #instanceKey(request: AbilityRequest): Promise<string | undefined> {
    const { launchType } = request.target.ability;
    if (launchType === 'standard') return undefined;
    if (launchType === 'singleton') return keyOf(request.target);
    const specified = await this.#launcher.instanceKey(request);
    // As on the platform, an empty key matches no instance.
    return specified === '' ? undefined : `${keyOf(request.target)}/${specified}`;
  }

  async #create(request: AbilityRequest, key: string | undefined): Promise<Page> {
    const page = new Page(await this.#launcher.launch(request), key, ++this.#lastMissionId);
    this.emit('created', page);
    void page.instance.ended.then(() =>
      this.#turns.take(() => {
        this.#remove(page);
        return this.#restoreFront();
      }),
    );
    return page;
  }

  #remove(page: Page): void {
    this.#behindHome.delete(page);
    this.#stack = this.#stack.filter((other) => other !== page);
  }

  front(): Page | undefined {
    return this.#stack.findLast((page) => page.isRunning);
  }

  #recentFor({ want, target }: AbilityRequest): Page | undefined {
    if (want.parameters[START_RECENT] !== true) return undefined;
    return this.all().findLast(({ instance }) => keyOf(instance.target) === keyOf(target));
  }

  #withKey(key: string | undefined): Page | undefined {
    return key === undefined ? undefined : this.all().find((page) => page.key === key);
  }

  async #restoreFront(): Promise<void> {
    this.emit('front', this.front());
    await this.front()?.bringForward().catch(ignoreAppEnd);
  }
}
