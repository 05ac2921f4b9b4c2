import { PAGE_ERROR_KEY } from '../protocol/index.js';
import type { Draft } from './building/draft.js';
import { Instance, type Reading, type Surface } from './building/instance.js';
import { make } from './building/make.js';
import { environment } from './environment.js';
import type { LocalStorage } from './state/storage.js';
import { toolkit } from './toolkit.js';

const MAX_ROUNDS = 100;

function errorScreen(text: string): void {
  make('scroll', 'Scroll')
    .width('100%')
    .height('100%')
    .padding(16)
    .backgroundColor('#fff4f3')
    .align('TopStart')
    .$children(() => {
      make('title', 'Text', 'This page cannot be drawn')
        .fontSize(20)
        .fontWeight('Bold')
        .fontColor('#b3261e')
        .margin({ bottom: 12 });
      make('error', 'Text', text).id(PAGE_ERROR_KEY).fontSize(14);
    });
}

export interface LayerOptions {
  name: string;
  storage: LocalStorage;
  /** The component whose @Provide a dialog sees. */
  parent?: Instance;
  changed(): void;
}

/** A page or a dialog. If it fails to build, it shows why, and the rest of the app goes on. */
export class Layer implements Surface {
  storage: LocalStorage;
  root: Instance;
  readonly #options: LayerOptions;
  readonly #dirty = new Set<Instance>();
  readonly #later: (() => void)[] = [];

  constructor(options: LayerOptions, describe: (layer: Layer) => void) {
    this.#options = options;
    this.storage = options.storage;
    this.root = new Instance(this, () => describe(this), options.parent);
    this.root.invalidate();
  }

  get isStale(): boolean {
    return this.#dirty.size + this.#later.length > 0;
  }

  read(draft: Draft): Reading {
    return toolkit().read(draft);
  }

  changed(): void {
    this.#options.changed();
  }

  invalidated(instance: Instance): void {
    this.#dirty.add(instance);
    this.#options.changed();
  }

  later(work: () => void): void {
    this.#later.push(work);
    this.changed();
  }

  /** Builds what is out of date, parents first, as they may remove their children. */
  refresh(): void {
    try {
      for (let round = 0; this.isStale; round++) {
        if (round === MAX_ROUNDS)
          throw new Error(
            'Its state keeps changing while it is built. Look for a @Watch or an aboutToAppear that changes what made it run.',
          );
        const dirty = [...this.#dirty].sort((a, b) => a.depth - b.depth);
        this.#dirty.clear();
        for (const instance of dirty) if (instance.isDirty) instance.build();
        for (const work of this.#later.splice(0)) work();
      }
    } catch (error) {
      this.fail(error);
    }
  }

  fail(error: unknown): void {
    const text = environment().explain(this.#options.name, error);
    this.dispose();
    this.root = new Instance(this, () => errorScreen(text));
    this.root.build();
  }

  dispose(): void {
    this.root.dispose();
    this.#dirty.clear();
    this.#later.length = 0;
  }
}
