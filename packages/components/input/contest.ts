// Decides which of the gestures under the fingers happen.
import { callHandler } from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { bindingsOf } from './bindings.js';
import { Gesture } from './gestures.js';
import type { Hit } from './hit-test.js';
import { isAllowed } from './judge.js';
import { Pan, Pinch, Rotation, Swipe } from './motions.js';
import { LongPress, Tap } from './presses.js';
import type { Finger, Recogniser, Referee } from './recogniser.js';
import { chain } from './sequence.js';

const KINDS = { Tap, LongPress, Pan, Pinch, Swipe, Rotation };
const FINGER_TOOLS = ['Finger', 'MOUSE'];

export type BuiltIn = (referee: Referee) => Recogniser;

export interface BuiltIns {
  /** A component's own, such as its click, by name. Each is made only if it is not there already. */
  of(hit: Hit): Record<string, BuiltIn>;
  /** It yields to all the others. */
  last?: BuiltIn;
}

/** Of those that succeed at the same moment, the first wins. */
function exclusive(sides: Recogniser[][]): Recogniser[] {
  const all = sides.flat();
  for (const side of sides)
    for (const one of side) for (const other of all) if (!side.includes(other)) one.rivals.add(other);
  return all;
}

export class Contest implements Referee {
  now = 0;
  /** By component and binding, so that a second finger or a second tap meets the same ones. */
  #entries = new Map<string, Recogniser[]>();
  #all: Recogniser[] = [];

  get isIdle(): boolean {
    return this.#all.every(({ isOver }) => isOver);
  }

  allows(recogniser: Recogniser): boolean {
    return isAllowed(recogniser, this.#all);
  }

  advance(milliseconds: number): void {
    const until = this.now + milliseconds;
    for (;;) {
      const dueAt = Math.min(...this.#all.map((each) => each.dueAt));
      const next = this.#all.find((each) => each.dueAt === dueAt);
      if (!next || dueAt > until) break;
      [this.now, next.dueAt] = [dueAt, Infinity];
      next.due();
      this.#resume();
    }
    this.now = until;
  }

  down(finger: Finger, tree: Hit[], builtIns: BuiltIns): void {
    for (const [key, entry] of this.#entries)
      if (entry.every(({ isOver, fingers }) => isOver && fingers.length === 0)) this.#entries.delete(key);
    const entrants = exclusive([
      ...tree.map((hit) => this.#enter(hit, builtIns)),
      builtIns.last ? [builtIns.last(this)] : [],
    ]);
    const others = this.#all.filter((each) => !entrants.includes(each));
    for (const each of others) if (each.fingers.length === 0 && each.state !== 'BLOCKED') each.fail();
    this.#resume();
    this.#all = [...entrants, ...others.filter(({ isOver, fingers }) => !isOver || fingers.length > 0)];
    for (const each of entrants) if ([...each.rivals].some(({ isUnderWay }) => isUnderWay)) each.fail();
    for (const each of entrants) each.down(finger);
  }

  move(fingers: Finger[]): void {
    this.#tell(fingers, (each) => each.move());
  }

  /** Gives the gestures that the finger has made. */
  up(finger: Finger, isCancelled: boolean): Recogniser[] {
    const waiting = this.#all.filter(({ state }) => state === 'READY');
    this.#tell([finger], (each) => (isCancelled ? each.cancel() : each.up(finger)));
    const winners = this.#all.filter(
      ({ state, fingers }) => state === 'SUCCESSFUL' && fingers.includes(finger),
    );
    for (const each of this.#all) each.fingers = each.fingers.filter((other) => other !== finger);
    for (const each of waiting)
      if (each.state === 'DETECTING' && each.fingers.length === 0) each.awaitTouch();
    return winners;
  }

  /** A step of a sequence does not hear the event that completed the step before it. */
  #tell(fingers: Finger[], work: (each: Recogniser) => void): void {
    const concerned = this.#all.filter(
      (each) => each.state !== 'READY' && each.fingers.some((finger) => fingers.includes(finger)),
    );
    for (const each of concerned) work(each);
    this.#resume();
  }

  #resume(): void {
    for (const each of this.#all) each.resume();
  }

  #entry(key: string | undefined, make: () => Recogniser[]): Recogniser[] {
    if (key === undefined) return make();
    const made = this.#entries.get(key) ?? make();
    this.#entries.set(key, made);
    return made;
  }

  /** What is inside comes first, then the component's own, then what the app bound to it. */
  #enter(hit: Hit, builtIns: BuiltIns): Recogniser[] {
    const bindings = bindingsOf(hit.widget);
    const inner = bindings.some(({ ignoresInner }) => ignoresInner)
      ? []
      : [
          ...hit.inner.map((each) => this.#enter(each, builtIns)),
          ...Object.entries(builtIns.of(hit)).map(([name, make]) =>
            this.#entry(`${hit.node.id} ${name}`, () => [make(this)]),
          ),
        ];
    const bound = (way: string): Recogniser[][] =>
      bindings.flatMap((each, at) =>
        each.way === way ? [this.#make(each.gesture, hit, `${hit.node.id} ${at}`)] : [],
      );
    return [
      ...exclusive([...bound('priorityGesture'), ...inner, ...bound('gesture')]),
      ...bound('parallelGesture').flat(),
    ];
  }

  /** The steps of a sequence have no key: they last as long as the whole does. */
  #make(gesture: Gesture, hit: Hit, key?: string): Recogniser[] {
    const { kind, options, tools } = gesture;
    if (tools.length > 0 && !tools.some((tool) => FINGER_TOOLS.includes(nameIn('SourceTool', tool) ?? '')))
      return [];
    if (kind !== 'Group') return this.#entry(key, () => [new KINDS[kind](gesture, hit, this)]);
    const members = [options.gestures].flat().filter((each) => each instanceof Gesture);
    const mode = nameIn('GestureMode', options.mode) ?? 'Sequence';
    if (mode === 'Sequence')
      return this.#entry(key, () => {
        const steps = members.map((each) => this.#make(each, hit));
        chain(steps, () => void callHandler(gesture.handlers.onCancel));
        return steps.flat();
      });
    const sides = members.map((each, at) => this.#make(each, hit, key && `${key} ${at}`));
    return mode === 'Exclusive' ? exclusive(sides) : sides.flat();
  }
}
