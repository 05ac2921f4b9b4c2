// Nodes that an app makes by hand, for a NodeContainer to show.
import { Cell, DESCRIBE, make, Signal } from '../../arkui/index.js';
import { rebuildNodesOf } from '../../components/index.js';
import { platformErrors } from '../../runtime/index.js';
import { Modifier } from '../ui-state/modifiers.js';

const nodeError = platformErrors<number>({ 100021: 'The FrameNode is not modifiable.' });
let lastId = 0;

export class NodeController {
  rebuild(): void {
    rebuildNodesOf(this);
  }
}

export class FrameNode {
  readonly commonAttribute = new Modifier();
  readonly #id = ++lastId;
  readonly #changes = new Signal();
  readonly #content: (() => void) | undefined;
  #children: FrameNode[] = [];
  #parent: FrameNode | null = null;

  constructor(_uiContext?: object, content?: () => void) {
    this.#content = content;
  }

  getUniqueId = (): number => this.#id;
  isModifiable = (): boolean => !this.#content;
  getParent = (): FrameNode | null => this.#parent;
  getChildrenCount = (): number => this.#children.length;
  getChild = (index: number): FrameNode | null => this.#children[index] ?? null;
  getFirstChild = (): FrameNode | null => this.getChild(0);
  getNextSibling = (): FrameNode | null => this.#sibling(1);
  getPreviousSibling = (): FrameNode | null => this.#sibling(-1);
  appendChild = (node: FrameNode): void => this.insertChildAfter(node, this.#children.at(-1) ?? null);
  clearChildren = (): void => this.#children.forEach(this.removeChild);
  dispose = (): void => this.#parent?.removeChild(this);

  insertChildAfter(node: FrameNode, sibling: FrameNode | null): void {
    if (this.#content || node.#parent)
      throw nodeError(
        100021,
        'A node takes children only if the app made it, and has one parent. Remove it from the other first.',
      );
    this.#children = this.#children.toSpliced(sibling ? this.#children.indexOf(sibling) + 1 : 0, 0, node);
    node.#parent = this;
    this.#changes.notify();
  }

  removeChild = (node: FrameNode): void => {
    if (node.#parent !== this) return;
    this.#children = this.#children.filter((each) => each !== node);
    node.#parent = null;
    this.#changes.notify();
  };

  [DESCRIBE](): void {
    this.#changes.track();
    const chain = make(`node ${this.#id}`, 'Stack', { alignContent: 'TopStart' });
    this.commonAttribute.applyNormalAttribute(chain);
    chain.$children(this.#content ?? (() => this.#children.forEach((child) => child[DESCRIBE]())));
  }

  #sibling(step: number): FrameNode | null {
    return this.#parent?.getChild(this.#parent.#children.indexOf(this) + step) ?? null;
  }
}

export class BuilderNode<Args = unknown> {
  readonly #args = new Cell(undefined, (value) => value);
  #root: FrameNode | null = null;

  build({ builder }: { builder: (args: Args) => void }, args?: Args): void {
    this.#args.set(args);
    this.#root = new FrameNode(undefined, () => builder(this.#args.get() as Args));
  }

  update(args: Args): void {
    this.#args.set(args);
    this.#args.notify();
  }

  getFrameNode = (): FrameNode | null => this.#root;
  updateConfiguration = (): void => this.#args.notify();

  dispose(): void {
    this.#root?.dispose();
    this.#root = null;
  }
}
