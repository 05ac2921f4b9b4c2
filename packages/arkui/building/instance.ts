import { SILENT_CALLBACKS, silentCallbackMessage } from '../../protocol/index.js';
import { environment, warnOnce } from '../environment.js';
import type { Look } from '../look/traits.js';
import { Fields } from '../state/fields.js';
import { forgetReads, readingAs, Signal, type Reader } from '../state/signal.js';
import type { LocalStorage } from '../state/storage.js';
import type { Behaviour } from './behaviour.js';
import { construct } from './compiled.js';
import { describeInto, type Draft } from './draft.js';
import { fingerprintOf, isSamePrint, type Fingerprint } from './fingerprint.js';

let lastId = 0;
const NO_BEHAVIOURS: ReadonlyMap<never, never> = new Map<never, never>();

/** Every build depends on the configuration, which chooses among resources. */
const configuration = new Signal();
export const rebuildPages = configuration.notify;

export type BehaviourKind = (widget: Widget) => Behaviour;

/** What the tables of components make of a draft. */
export interface Reading {
  look: Look;
  behaviours: BehaviourKind[];
}

/** A component on the screen. It lasts for as long as each build has a draft with its key. */
export class Widget {
  readonly id = ++lastId;
  /** Whose build described it. */
  readonly owner: Instance;
  readonly parent: Widget | undefined;
  draft: Draft;
  look: Look = { style: {} };
  children: Widget[] = [];
  /** Of a custom component, or of a built-in one that describes its own content. */
  instance: Instance | undefined;
  /** Of a field, a toggle or a slider: what the app gave last, or the user made of it since. */
  value: Look['value'];
  revision = 0;
  behaviours: ReadonlyMap<BehaviourKind, Behaviour> = NO_BEHAVIOURS;
  /** Of the draft that its look was read from. */
  #print: Fingerprint | undefined;

  constructor(draft: Draft, owner: Instance, parent: Widget | undefined) {
    this.draft = draft;
    this.owner = owner;
    this.parent = parent;
  }

  /** What is drawn inside it. */
  get content(): Widget[] {
    return this.instance?.roots ?? this.children;
  }

  update(draft: Draft, isFirst: boolean): void {
    const print =
      this.behaviours.size > 0
        ? undefined
        : fingerprintOf(draft, [configuration.version, environment().screen.width]);
    if (isSamePrint(print, this.#print)) return void (this.draft = draft);
    const before = this.look.value;
    const { look, behaviours } = this.owner.surface.read(draft);
    [this.draft, this.look] = [draft, look];
    this.#print = print;
    if (look.value !== before && look.value !== this.value) {
      this.value = look.value;
      if (!isFirst) this.revision++;
    }
    const earlier = this.behaviours;
    if (behaviours.length + earlier.size === 0) return;
    this.behaviours = new Map(behaviours.map((kind) => [kind, earlier.get(kind) ?? kind(this)]));
    for (const [kind, behaviour] of earlier) if (!this.behaviours.has(kind)) behaviour.dispose?.();
    for (const behaviour of this.behaviours.values()) behaviour.update?.();
  }

  /** For a behaviour whose own state has changed: it is asked again to describe and to decorate. */
  redraw(): void {
    if (this.draft.custom || !this.instance) this.owner.surface.changed();
    else this.instance.buildSoon();
  }

  /** Calls the handler that the app gave to this attribute, if any, and gives its result. */
  emit(attribute: string, ...args: unknown[]): unknown {
    return callHandler(this.draft.attribute(attribute), ...args);
  }
}

export function callHandler(handler: unknown, ...args: unknown[]): unknown {
  let result: unknown;
  if (typeof handler === 'function')
    environment().callApp(() => (result = Reflect.apply(handler, undefined, args)));
  return result;
}

/** The page or dialog that instances belong to. */
export interface Surface {
  storage: LocalStorage;
  read(draft: Draft): Reading;
  invalidated(instance: Instance): void;
  /** Its nodes must be made again, although nothing needs building. */
  changed(): void;
  /** Once the present build has been drawn. */
  later(work: () => void): void;
}

export function callIfThere(struct: object | undefined, method: string): unknown {
  const callback: unknown = struct && Reflect.get(struct, method);
  return typeof callback === 'function' ? Reflect.apply(callback, struct, []) : undefined;
}

function warnOfSilentCallbacks(struct: object): void {
  for (const name of SILENT_CALLBACKS.keys()) if (name in struct) warnOnce(silentCallbackMessage(name));
}

/** A custom component, or the root of a page. It builds again when state that it read has changed. */
export class Instance implements Reader {
  readonly signals = new Set<Signal>();
  readonly depth: number;
  readonly fields: Fields | undefined;
  readonly struct: object | undefined;
  roots: Widget[] = [];
  isDirty = false;
  readonly surface: Surface;
  /** The widget that it fills. */
  readonly host: Widget | undefined;
  readonly #build: () => void;
  #widgets = new Map<string, Widget>();
  #isBuilding = false;
  #isDisposed = false;

  constructor(
    surface: Surface,
    source: NonNullable<Draft['custom']> | (() => void),
    parent?: Instance,
    host?: Widget,
  ) {
    this.surface = surface;
    this.host = host;
    this.depth = (parent?.depth ?? 0) + 1;
    if (typeof source === 'function') {
      this.fields = parent?.fields;
      this.#build = source;
      return;
    }
    this.fields = new Fields(source.given, parent?.fields, surface.storage);
    const struct = (this.struct = construct(source.struct, this.fields));
    owners.set(struct, this);
    this.#build = () => void callIfThere(struct, 'build');
    this.fields.startMonitors(struct);
    warnOfSilentCallbacks(struct);
    callIfThere(struct, 'aboutToAppear');
    if ('onDidBuild' in struct) surface.later(() => callIfThere(struct, 'onDidBuild'));
  }

  readonly invalidate = (): void => {
    if (this.#isBuilding)
      warnOnce(
        'A state variable was changed during build(), which does not build again for that. Change it in a handler.',
      );
    else this.buildSoon();
  };

  buildSoon(): void {
    if (this.isDirty || this.#isDisposed) return;
    this.isDirty = true;
    this.surface.invalidated(this);
  }

  build(): void {
    forgetReads(this);
    this.isDirty = false;
    this.#isBuilding = true;
    let drafts: Draft[];
    try {
      drafts = readingAs(this, () => {
        configuration.track();
        return describeInto([], '', this.#build);
      });
    } finally {
      this.#isBuilding = false;
    }
    const earlier = this.#widgets;
    this.#widgets = new Map();
    try {
      this.roots = drafts.map((draft) => this.#adopt(draft, earlier, this.host));
    } finally {
      for (const widget of earlier.values()) this.#drop(widget);
    }
  }

  dispose(): void {
    forgetReads(this);
    this.isDirty = false;
    this.#isDisposed = true;
    environment().callApp(() => callIfThere(this.struct, 'aboutToDisappear'));
    for (const widget of this.#widgets.values()) this.#drop(widget);
    this.#widgets.clear();
    if (this.struct) this.fields?.release();
  }

  #adopt(draft: Draft, earlier: Map<string, Widget>, parent: Widget | undefined): Widget {
    const found = earlier.get(draft.key);
    const kept = found?.parent === parent && found?.draft.type === draft.type ? found : undefined;
    const widget = kept ?? new Widget(draft, this, parent);
    if (kept) earlier.delete(draft.key);
    this.#widgets.set(draft.key, widget);
    widget.update(draft, !kept);
    if (!kept && draft.attribute('onAppear')) this.surface.later(() => widget.emit('onAppear'));
    const composer =
      widget.behaviours.size > 0 && [...widget.behaviours.values()].find((each) => 'describe' in each);
    if (draft.custom && widget.instance) {
      widget.instance.fields?.receive(draft.custom.given);
    } else if (draft.custom) {
      widget.instance = new Instance(this.surface, draft.custom, this, widget);
      widget.instance.build();
    } else if (composer) {
      widget.instance ??= new Instance(this.surface, () => composer.describe?.(), this, widget);
      widget.instance.build();
    } else {
      widget.children = draft.children.map((child) => this.#adopt(child, earlier, widget));
    }
    return widget;
  }

  #drop(widget: Widget): void {
    widget.instance?.dispose();
    for (const behaviour of widget.behaviours.values()) behaviour.dispose?.();
    widget.emit('onDisAppear');
  }
}

const owners = new WeakMap<object, Instance>();

export const instanceOf = (struct: object): Instance | undefined => owners.get(struct);
