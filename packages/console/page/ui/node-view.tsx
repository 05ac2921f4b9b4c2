import { Component, type ComponentChildren, type VNode } from 'preact';
import { followsFingers, LIMITS, stopsTouches, type UiNode } from '../../../protocol/index.js';
import { hasVariant, Picture } from './controls.js';
import { VectorView } from '../drawing/vector-view.js';
import { EFFECT_KINDS } from './effect-kinds.js';
import type { Effect, EffectKind } from './effects.js';
import { Field } from './field.js';
import type { PageState } from './page-state.js';
import { RelativeBox } from './relative-box.js';
import { Slider } from './slider.js';

interface Props {
  state: PageState;
  id: number;
  depth: number;
}

/** The browser may refuse an app's value, such as an animation's timing. The node is drawn without that effect. */
function attempt(work: () => void): void {
  try {
    work();
  } catch (error) {
    reportError(error);
  }
}

/** Draws one node. It is drawn again only when a patch names it, not with its parent. */
export class NodeView extends Component<Props> {
  readonly #redraw = (): void => this.forceUpdate();
  #element: HTMLElement | null = null;
  readonly #keepElement = (element: HTMLElement | null): void => void (this.#element = element);
  #effects: Map<EffectKind, Effect> | undefined;

  override shouldComponentUpdate(): boolean {
    return false;
  }

  override componentDidMount(): void {
    this.#runEffects();
  }

  override componentDidUpdate(): void {
    this.#runEffects();
  }

  #runEffects(): void {
    const { state, id } = this.props;
    const node = state.nodes.get(id);
    if (!node || !EFFECT_KINDS.some((kind) => this.#effects?.has(kind) === true || kind.isFor(node))) return;
    const element = this.#element;
    if (!element) return;
    for (const kind of EFFECT_KINDS)
      attempt(() => {
        if (kind.isFor(node)) {
          const effect =
            (this.#effects ??= new Map<EffectKind, Effect>()).get(kind) ?? kind.start(element, state);
          this.#effects.set(kind, effect);
          effect.update?.(node);
        } else {
          this.#effects?.get(kind)?.dispose?.();
          this.#effects?.delete(kind);
        }
      });
  }

  override componentWillUnmount(): void {
    for (const effect of this.#effects?.values() ?? []) attempt(() => effect.dispose?.());
    const { state, id } = this.props;
    if (state.redraws.get(id) === this.#redraw) state.redraws.delete(id);
  }

  override render({ state, id, depth }: Props): VNode | null {
    state.redraws.set(id, this.#redraw);
    const node = state.nodes.get(id);
    if (!node || depth > LIMITS.uiDepth) return null;
    const view = (child: number): VNode => (
      <NodeView key={child} state={state} id={child} depth={depth + 1} />
    );
    const all = state.childrenOf(node);
    if (node.overlay === undefined || !all.includes(node.overlay))
      return draw(state, node, all.map(view), this.#keepElement);
    // An image or a field can hold nothing, so its overlay is a sibling that is anchored at it.
    const [anchorName, children] = [`--node${id}`, all.filter((child) => child !== node.overlay)];
    const bare = { ...node, children, style: { ...node.style, anchorName } };
    return (
      <>
        {draw(state, bare, children.map(view), this.#keepElement)}
        <div class="ui-overlay" style={{ positionAnchor: anchorName, visibility: node.style.visibility }}>
          {node.style.display !== 'none' && view(node.overlay)}
        </div>
      </>
    );
  }
}

const touchClassOf = (node: UiNode): string =>
  followsFingers(node) ? ' ui-touchable' : node.kind === 'box' && !stopsTouches(node) ? ' ui-clear' : '';

function draw(
  state: PageState,
  node: UiNode,
  children: ComponentChildren,
  ref: (element: HTMLElement | null) => void,
): VNode {
  const { kind, text, value, max = 100, isClickable, isDisabled } = node;
  const shared = {
    class: `ui ui-${kind}${isClickable ? ' ui-clickable' : ''}${touchClassOf(node)}`,
    ref,
    style: node.style,
    'data-node': node.id,
    'data-variant': node.variant,
    'aria-disabled': isDisabled,
  };
  const focusable = isClickable && kind !== 'scrim' ? { tabIndex: 0 } : {};
  switch (kind) {
    case 'input':
    case 'textarea':
      return (
        <Field state={state} node={node} shared={shared}>
          {children}
        </Field>
      );
    case 'slider':
      return (
        <Slider state={state} node={node} shared={shared}>
          {children}
        </Slider>
      );
    case 'image':
      return <Picture state={state} node={node} shared={{ ...shared, ...focusable }} />;
    case 'checkbox':
    case 'radio':
    case 'switch':
      return (
        <button
          {...shared}
          role={kind}
          aria-checked={hasVariant(node, 'part') ? 'mixed' : value === true}
          aria-label={node.key ?? node.type}
        >
          {children}
        </button>
      );
    case 'progress':
      return (
        <div
          {...shared}
          style={{ ...node.style, '--done': `${(100 * Number(value ?? 0)) / max}%` }}
          role="progressbar"
          aria-valuenow={value === undefined ? undefined : Number(value)}
          aria-valuemax={max}
        >
          {text && <span>{text}</span>}
        </div>
      );
    case 'button':
      return (
        <div
          {...shared}
          role="button"
          tabIndex={0}
          aria-pressed={typeof value === 'boolean' ? value : undefined}
        >
          {text && <span>{text}</span>}
          {children}
        </div>
      );
    case 'text':
      return (
        <div {...shared} {...focusable}>
          <p>{node.children.length > 0 ? children : text}</p>
        </div>
      );
    case 'span':
      return (
        <span {...shared} {...focusable}>
          {node.children.length > 0 ? children : text}
        </span>
      );
    case 'canvas':
      return (
        <div {...shared} {...focusable}>
          <div class="ui-figure">
            <canvas />
          </div>
        </div>
      );
    case 'vector':
      return (
        <div {...shared} {...focusable}>
          {node.vector && <VectorView {...node.vector} />}
          {children}
        </div>
      );
    case 'labelled':
      return (
        <div {...shared} {...focusable} role="group" aria-label={node.placeholder}>
          {children}
        </div>
      );
    case 'box':
    case 'scrim':
      if (node.plan !== undefined) {
        return (
          <RelativeBox {...shared} {...focusable} plan={node.plan}>
            {children}
          </RelativeBox>
        );
      }
      return (
        <div {...shared} {...focusable} data-unknown={node.placeholder}>
          {children}
        </div>
      );
  }
}
