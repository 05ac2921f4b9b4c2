import { completeWant, noResult, type AbilityResult, type Mission } from '../../protocol/index.js';
import type { AbilityInstance } from './ability-instance.js';
import type { ConnectionClient } from './connection.js';

export type OnResult = (result: AbilityResult) => void;

/** One instance of a page: its steps between states, and those who wait on it. */
export class Page {
  readonly instance: AbilityInstance;
  /** Starts with the same key share the instance. Undefined shares with none. */
  readonly key: string | undefined;
  readonly mission: Mission;
  /** Those who hold a Caller for it. */
  readonly callers = new Set<ConnectionClient>();
  readonly #waiting: OnResult[] = [];

  constructor(instance: AbilityInstance, key: string | undefined, missionId: number) {
    this.instance = instance;
    this.key = key;
    const { app, ability } = instance.target;
    const want = completeWant({
      bundleName: app.manifest.bundleName,
      abilityName: ability.name,
      moduleName: ability.moduleName,
    });
    this.mission = { missionId, want, label: ability.label.value, continuable: ability.continuable };
    void instance.ended.then(() => {
      this.giveResult(noResult());
      for (const caller of this.callers) caller.disconnected();
      this.callers.clear();
    });
  }

  get isRunning(): boolean {
    return this.instance.outcome === 'running';
  }

  awaitResult(onResult: OnResult): void {
    this.#waiting.push(onResult);
  }

  /** Only the latest caller gets the real one. */
  giveResult(result: AbilityResult): void {
    const latest = this.#waiting.pop();
    for (const earlier of this.#waiting.splice(0)) earlier(noResult());
    latest?.(result);
  }

  async bringForward(): Promise<void> {
    const { instance } = this;
    if (instance.state === 'ACTIVE') return;
    if (instance.state !== 'INACTIVE') {
      await instance.run({ step: 'show' });
      instance.enter('INACTIVE');
    }
    await instance.run({ step: 'activate' });
    instance.enter('ACTIVE');
  }

  async deactivate(): Promise<void> {
    if (this.instance.state !== 'ACTIVE') return;
    await this.instance.run({ step: 'deactivate' });
    this.instance.enter('INACTIVE');
  }

  async hide(): Promise<void> {
    if (this.instance.state === 'BACKGROUND') return;
    await this.instance.run({ step: 'hide' });
    this.instance.enter('BACKGROUND');
  }
}
