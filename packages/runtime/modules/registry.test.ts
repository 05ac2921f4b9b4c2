import { expect, test } from 'vitest';
import { PLATFORM_MODULES } from '../../protocol/index.js';
import { formatConsole, formatHilog } from './log-format.js';
import { IMPLEMENTATIONS } from './implementations.js';

test.each(Object.entries(PLATFORM_MODULES))(
  '%s has exactly the members that the toolchain expects',
  (name, members) => {
    expect(Object.keys(IMPLEMENTATIONS[name]).sort()).toEqual([...members].sort());
  },
);

test.each([
  [['100%d %%'], '100%d %%'],
  [['%s is %d%%', 'a', 5, 'more'], 'a is 5% more'],
  [[{}, [1, 2], null, Object.create(null)], '[object Object] 1,2 null [object Object]'],
])('console formats %j', (args, text) => {
  expect(formatConsole(args)).toBe(text);
});

test('hilog hides what is not public', () => {
  expect(formatHilog('%{public}s %{private}d %s %{public}d', ['a', 1, 'b'])).toBe(
    'a <private> <private> %{public}d',
  );
});
