import { ListScroller } from '../../packages/components/scrolling/scroller.js';
import { openPage } from './page-rig.js';

/** An IDataSource. Given a count in place of rows, each item is its own index. */
export class Source {
  listeners = [];

  constructor(rows) {
    this.rows = rows;
  }

  totalCount() {
    return Array.isArray(this.rows) ? this.rows.length : this.rows;
  }

  getData(index) {
    return Array.isArray(this.rows) ? this.rows[index] : index;
  }

  registerDataChangeListener(listener) {
    this.listeners.push(listener);
  }

  unregisterDataChangeListener(listener) {
    this.listeners = this.listeners.filter((each) => each !== listener);
  }

  tell(method, ...args) {
    for (const listener of this.listeners) listener[method](...args);
  }
}

/** A page of 360 × 720 with this `build`. It may use `scroller`, `source` and `upTo(count)`. */
export function openScrolling(build, { rows = 10_000, members = '', before = '', globals = {} } = {}) {
  const [scroller, source] = [new ListScroller(), new Source(rows)];
  const upTo = (count) => Array.from({ length: count }, (_none, index) => index);
  const page = openPage(`${before}\n@Entry @Component struct Index { ${members}\n build() { ${build} } }`, {
    globals: { scroller, source, upTo, ...globals },
  });
  return {
    ...page,
    scroller,
    source,
    swipe: (target, direction, distance) => page.send(target, { type: 'swipe', direction, distance }),
    /** What the page has said since this was last asked. */
    heard: () => (page.window.flush(), page.said.splice(0)),
    offset: () => (page.window.flush(), scroller.currentOffset().yOffset),
  };
}
