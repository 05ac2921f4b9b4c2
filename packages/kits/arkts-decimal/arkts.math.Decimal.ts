// @module @arkts.math.Decimal
// @kit ArkTS
// @works All of it, on [decimal.js](system/utilities.md#decimal)

import { webcrypto } from 'node:crypto';
import { Decimal as Library } from 'decimal.js';
import { utilityError } from '../arkts-base/errors.js';

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** For these, an invalid argument is a number out of range. For the rest it is no number at all. */
const RANGED = /^(clamp|clampedTo|set|config|random|precision|sd|to[A-Z]\w*)$/;

function translated(error: unknown, method: string): unknown {
  const [, problem] = (error instanceof Error && /^\[DecimalError\] (.*)/s.exec(error.message)) || [];
  if (problem === undefined) return error;
  if (problem.startsWith('Precision limit')) return utilityError(10200060, 'Precision limit exceeded.');
  const isNumber = /(: |^)-?[\d.e+-]+$/.test(problem);
  return RANGED.test(method) && isNumber
    ? utilityError(10200001, `The value is out of range. ${problem}`)
    : utilityError(401, `Parameter error. ${problem}`);
}

function guarded<Result>(method: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw translated(error, method);
  }
}

/** The library looks for the web's `crypto`, which an app must not see. */
function withCrypto(work: () => unknown): unknown {
  const own = Object.getOwnPropertyDescriptor(globalThis, 'crypto');
  Object.defineProperty(globalThis, 'crypto', { value: webcrypto, configurable: true });
  try {
    return work();
  } finally {
    if (own) Object.defineProperty(globalThis, 'crypto', own);
    else Reflect.deleteProperty(globalThis, 'crypto');
  }
}

function guardMethodsOf(owner: object): void {
  for (const [name, method] of Object.entries(owner) as [string, Method][]) {
    if (typeof method !== 'function') continue;
    const mayUseCrypto = ['set', 'config', 'random'].includes(name);
    Reflect.set(owner, name, function (this: unknown, ...args: unknown[]) {
      const work = (): unknown => guarded(name, () => method.apply(this, args));
      return mayUseCrypto ? withCrypto(work) : work();
    });
  }
}

// The library is bundled with this module, so no other code sees these changes.
Object.assign(Library, {
  ROUND_CEILING: Library.ROUND_CEIL,
  ROUND_HALF_CEILING: Library.ROUND_HALF_CEIL,
  EUCLIDEAN: Library.EUCLID,
});
Reflect.set(Library.prototype, 'negate', Reflect.get(Library.prototype, 'negated'));
guardMethodsOf(Library);
guardMethodsOf(Library.prototype);

interface Decimal extends Library {
  negate(): Decimal;
}

const Decimal = new Proxy(Library, {
  construct: (target, args, newTarget) =>
    guarded('constructor', () => Reflect.construct(target, args, newTarget) as object),
}) as (new (value: Library.Value) => Decimal) &
  typeof Library & { ROUND_CEILING: 2; ROUND_HALF_CEILING: 7; EUCLIDEAN: 9 };

export default Decimal;
