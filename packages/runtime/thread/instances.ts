// The ability instances of this thread, and which of them the code that is running now works for.
import {
  isUiExtension,
  type AbilityManifest,
  type Arrival,
  type CardLaunch,
  type InstanceLaunch,
  type LifecycleStep,
  type UiEvent,
  type Want,
} from '../../protocol/index.js';

/** Turns a step into the app's own callback, and gives the step's answer or a promise of it. For `connect`, that is the app's object. */
export type RunStep = (step: LifecycleStep) => unknown;

/** What an app model makes of an instance. */
export interface Adapter {
  runStep: RunStep;
  /** Resolves once what the event changed has been drawn. */
  handleUiEvent?(event: UiEvent): Promise<void>;
}

export class Instance {
  readonly id: number;
  readonly ability: AbilityManifest;
  readonly scriptFile: string;
  readonly card: CardLaunch | undefined;
  readonly launchWant: Want;
  /** What started it, or last restarted it. */
  arrival: Arrival;
  hasFocus = false;
  isEnded = false;
  /** Run when it has ended and its thread goes on. */
  readonly cleanUps = new Set<() => void>();

  constructor({ instance, ability, scriptFile, card, ...arrival }: InstanceLaunch) {
    this.id = instance;
    this.ability = ability;
    this.scriptFile = scriptFile;
    this.card = card;
    this.launchWant = arrival.want;
    this.arrival = arrival;
  }
}

/** The one that was loaded or shown last comes last. */
const alive = new Set<Instance>();
let scope: Instance | undefined;

export const instances = (): Instance[] => [...alive];

/** Adds an instance, or makes it the top one. */
export function raise(instance: Instance): void {
  alive.delete(instance);
  alive.add(instance);
}

export function retire(instance: Instance): void {
  alive.delete(instance);
  instance.isEnded = true;
  for (const cleanUp of instance.cleanUps) cleanUp();
  instance.cleanUps.clear();
}

/** From here on code works for this instance, or for none in particular, through the promises that it settles. */
export function enterScope(instance: Instance | undefined): void {
  scope = instance;
}

/** For a timer or a callback to enter again. */
export const currentScope = (): Instance | undefined => scope;

export function inScope<Result>(instance: Instance, work: () => Result): Result {
  const outer = scope;
  scope = instance;
  try {
    return work();
  } finally {
    scope = outer;
  }
}

const isPage = ({ ability }: Instance): boolean => ability.type === 'page';

/** For a call that has no context: the instance whose code is running, else the top one. */
export function currentInstance(): Instance {
  const found =
    scope?.isEnded === false ? scope : (instances().findLast(isPage) ?? instances().at(-1) ?? scope);
  if (!found) throw new Error('This platform call works only inside an ability.');
  return found;
}

/** The same for a call that needs a window. */
export function currentPage(): Instance {
  const current = currentInstance();
  return isPage(current) || current.card || isUiExtension(current.ability)
    ? current
    : (instances().findLast(isPage) ?? current);
}

/** Who a log line is about, where that is certain. */
export function speaker(): Instance | undefined {
  if (scope) return scope;
  const [only, other] = instances().filter(({ ability }) => ability.type !== 'stage');
  return other ? undefined : only;
}

/** Something that each instance has one of, made when it is first asked for. */
export function perInstance<Value extends object>(
  create: (instance: Instance) => Value,
): (instance: Instance) => Value {
  const made = new WeakMap<Instance, Value>();
  return (instance) => {
    const value = made.get(instance) ?? create(instance);
    made.set(instance, value);
    return value;
  };
}

const contextOwners = new WeakMap<object, Instance>();

export function ownedBy<Context extends object>(instance: Instance, context: Context): Context {
  contextOwners.set(context, instance);
  return context;
}

/** For a call that is given a context. Undefined for anything that is no ability's own. */
export const instanceOfContext = (context: unknown): Instance | undefined =>
  contextOwners.get(context as object);
