import type { Want } from '../../protocol/index.js';
import type { Target } from '../apps/app-store.js';
import { ignoreAppEnd, keyOf, type AbilityInstance, type Launch } from './ability-instance.js';
import { Turns } from './turns.js';

/** The pages of one device. The last is in front, and is the only active one. */
export class PageStack {
  readonly #launch: Launch;
  readonly #turns = new Turns();
  #pages: AbilityInstance[] = [];

  constructor(launch: Launch) {
    this.#launch = launch;
  }

  start(target: Target, want: Want, callerBundle: string): Promise<void> {
    return this.#turns.take(async () => {
      const covered = this.#front();
      const reused = target.ability.launchType === 'singleton' ? this.#instanceOf(target) : undefined;
      if (covered && covered !== reused) await deactivate(covered).catch(ignoreAppEnd);
      try {
        if (reused) await reused.run({ step: 'newWant', want });
        const page = reused ?? (await this.#create(target, want, callerBundle));
        this.#pages = [...this.#pages.filter((other) => other !== page), page];
        await bringForward(page);
      } catch (error) {
        await this.#restoreFront();
        throw error;
      }
      if (covered && covered !== reused) await hide(covered).catch(ignoreAppEnd);
    });
  }

  /** The page below comes forward before this one hides and dies. */
  finish(page: AbilityInstance): Promise<void> {
    return this.#turns.take(async () => {
      if (!this.#pages.includes(page)) return;
      await deactivate(page);
      this.#pages = this.#pages.filter((other) => other !== page);
      await this.#restoreFront();
      await hide(page);
      await page.destroy();
    });
  }

  /** Bottom first, which is the order to finish them in so that none comes forward on the way. */
  pages(): readonly AbilityInstance[] {
    return this.#pages;
  }

  async #create(target: Target, want: Want, callerBundle: string): Promise<AbilityInstance> {
    const page = await this.#launch(target, want, callerBundle);
    void page.ended.then(() =>
      this.#turns.take(() => {
        this.#pages = this.#pages.filter((other) => other !== page);
        return this.#restoreFront();
      }),
    );
    return page;
  }

  #front(): AbilityInstance | undefined {
    return this.#pages.findLast((page) => page.outcome === 'running');
  }

  #instanceOf(target: Target): AbilityInstance | undefined {
    return this.#pages.find((page) => page.outcome === 'running' && keyOf(page.target) === keyOf(target));
  }

  async #restoreFront(): Promise<void> {
    const front = this.#front();
    if (front) await bringForward(front).catch(ignoreAppEnd);
  }
}

async function bringForward(page: AbilityInstance): Promise<void> {
  if (page.state === 'ACTIVE') return;
  if (page.state !== 'INACTIVE') {
    await page.run({ step: 'show' });
    page.enter('INACTIVE');
  }
  await page.run({ step: 'activate' });
  page.enter('ACTIVE');
}

async function deactivate(page: AbilityInstance): Promise<void> {
  if (page.state !== 'ACTIVE') return;
  await page.run({ step: 'deactivate' });
  page.enter('INACTIVE');
}

async function hide(page: AbilityInstance): Promise<void> {
  if (page.state !== 'INACTIVE') return;
  await page.run({ step: 'hide' });
  page.enter('BACKGROUND');
}
