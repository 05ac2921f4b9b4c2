// A component that is held and then moved is carried to one that has `onDrop`.
import { optionsIn, warnOnce, windowAround, type BehaviourKind, type Widget } from '../../arkui/index.js';
import { holds, TOUCH, type UiPoint } from '../../protocol/index.js';
import { valueIn } from '../enums/enums.js';
import { rectOf } from '../geometry/measures.js';
import { placeOfItem } from '../scrolling/items.js';
import { Travel } from './motions.js';

const LEAST_MOVE = 10;

/** How far each has been carried. */
const carried = new WeakMap<Widget, UiPoint>();

/** The component itself follows the finger, where a device shows a picture of it. */
export const carrying: BehaviourKind = (widget) => ({
  decorate({ style }) {
    const by = carried.get(widget);
    if (by) Object.assign(style, { translate: `${by.x}px ${by.y}px`, opacity: '0.7', zIndex: '999' });
  },
});

export const canBeDragged = ({ draft }: Widget): boolean =>
  draft.attribute('draggable') === true ||
  (draft.attribute('draggable') !== false && Boolean(draft.attribute('onDragStart')));

/** The index of the item of this list or grid that is at a point, or -1. Undefined for any other component. */
function indexAt(container: Widget, point: UiPoint, carriedOne: Widget): number | undefined {
  const { placed } = windowAround(container);
  if (!['List', 'Grid'].includes(container.draft.type)) return undefined;
  for (const { widget } of placed.values()) {
    const place = widget && widget !== carriedOne && isItem(widget) ? placeOfItem(widget) : undefined;
    if (widget && place?.container === container && holds(rectOf(widget), point)) return place.index;
  }
  return -1;
}

const isItem = ({ draft }: Widget): boolean => draft.type === 'ListItem' || draft.type === 'GridItem';

export class Drag extends Travel {
  readonly type = 'Drag';
  #isHeld = false;
  #point: UiPoint = { x: 0, y: 0 };
  #over: Widget | undefined;
  #data: unknown;
  #result: unknown = valueIn('DragResult', 'DRAG_FAILED');
  #extras: Record<string, unknown> = {};

  details(): object {
    return {};
  }

  override due(): void {
    this.#isHeld = true;
  }

  override cancel(): void {
    if (!this.isUnderWay) return this.fail();
    this.#moveOnto(undefined);
    this.#result = valueIn('DragResult', 'DRAG_CANCELED');
    this.#end();
  }

  protected override landed(): void {
    super.landed();
    if (this.fingers.length > 1) this.fail();
    else this.dueAt = this.referee.now + TOUCH.longPressMs;
  }

  protected moved(): void {
    const [finger] = this.fingers;
    if (!finger) return;
    this.follow();
    this.#point = { x: finger.x, y: finger.y };
    if (!this.#isHeld && this.hasStrayed()) this.fail();
    else if (this.#isHeld && !this.isUnderWay && this.hasStrayed(LEAST_MOVE)) this.claim(() => this.#start());
    if (!this.isUnderWay) return;
    // HML's own event, whose script does the moving.
    if (this.spot.widget.draft.attribute('onCarried')) this.#tell(this.spot.widget, 'onCarried');
    else carried.set(this.spot.widget, this.offset);
    this.spot.widget.owner.surface.changed();
    this.#moveOnto(this.#target());
    this.#tell(this.#over, 'onDragMove');
  }

  protected lifted(): void {
    if (!this.isUnderWay) return this.fail();
    if (this.#over) {
      this.#result = valueIn('DragResult', 'DRAG_SUCCESSFUL');
      this.#extras.insertIndex = indexAt(this.#over, this.#point, this.spot.widget);
    } else {
      this.#result = valueIn('DragResult', 'DRAG_FAILED');
    }
    this.#tell(this.#over, 'onDrop');
    this.#end();
  }

  #start(): void {
    const { widget } = this.spot;
    if (!widget.draft.attribute('onDragStart'))
      return warnOnce(
        `A draggable ${widget.draft.type} carries no data of its own in softbus. Give it an onDragStart.`,
      );
    this.isUnderWay = true;
    if (isItem(widget)) this.#extras.selectedIndex = placeOfItem(widget)?.index;
    this.#extras.extraInfo = optionsIn(this.#tell(widget, 'onDragStart')).extraInfo;
  }

  #end(): void {
    this.finish();
    carried.delete(this.spot.widget);
    this.spot.widget.owner.surface.changed();
    this.#tell(this.spot.widget, 'onDragEnd');
  }

  /** The last that is drawn is the topmost. */
  #target(): Widget | undefined {
    const { widget: own } = this.spot;
    return [...windowAround(own).placed.values()].findLast(
      ({ widget, node }) =>
        widget &&
        widget !== own &&
        widget.draft.attribute('onDrop') &&
        widget.draft.attribute('allowDrop') !== null &&
        !node.isDisabled &&
        holds(rectOf(widget), this.#point),
    )?.widget;
  }

  #moveOnto(target: Widget | undefined): void {
    if (target === this.#over) return;
    this.#tell(this.#over, 'onDragLeave');
    this.#over = target;
    this.#tell(target, 'onDragEnter');
  }

  #tell(widget: Widget | undefined, handler: string): unknown {
    const [{ x, y }, velocity] = [this.#point, this.velocity];
    const getters = (names: string, value: number): object =>
      Object.fromEntries(names.split(' ').map((name) => [name, () => value]));
    const event = {
      ...getters('getX getWindowX getDisplayX getGlobalDisplayX', x),
      ...getters('getY getWindowY getDisplayY getGlobalDisplayY', y),
      getVelocityX: () => velocity.x,
      getVelocityY: () => velocity.y,
      getVelocity: () => Math.hypot(velocity.x, velocity.y),
      getPreviewRect: () => rectOf(this.spot.widget),
      setData: (data: unknown) => void (this.#data = data),
      getData: () => this.#data,
      setResult: (result: unknown) => void (this.#result = result),
      getResult: () => this.#result,
      getModifierKeyState: () => false,
      getDisplayId: () => 0,
      isRemote: () => false,
      dragBehavior: valueIn('DragBehavior', 'COPY'),
      useCustomDropAnimation: false,
    };
    return widget?.emit(handler, event, JSON.stringify(this.#extras));
  }
}
