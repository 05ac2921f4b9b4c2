import { make, part, put, type BehaviourKind, type Chain, type Draft } from '../../../arkui/index.js';
import { nameIn } from '../../enums/enums.js';
import { read, type Component } from '../../tables/entries.js';
import { glyph } from '../glyphs.js';
import { changes, FILL, CLIPPED_FILL, giveWay, indexIn, isChinese, optionOf, writeBack } from '../reading.js';

const LABELS = {
  back: ['Back', '返回'],
  next: ['Next', '下一步'],
  start: ['Start', '开始'],
  skip: ['Skip', '跳过'],
};

function button(role: keyof typeof LABELS, label: unknown): Chain {
  return make(role === 'back' ? 'back' : 'next', 'Row', { space: 4 })
    .height(40)
    .padding({ left: 8, right: 8 })
    .$children(() => {
      if (role === 'back') glyph('left', 20);
      make('label', 'Text', label ?? LABELS[role][Number(isChinese())])
        .fontWeight('Medium')
        .maxLines(1);
      if (role === 'next') glyph('right', 20);
    });
}

const stepper: BehaviourKind = (widget) => {
  const isNewIndex = changes();
  let wanted = 0;

  function move(from: number, to: number): void {
    wanted = to;
    widget.redraw();
    writeBack(optionOf(widget, 'index'), to);
    widget.emit('onChange', from, to);
    widget.emit(to > from ? 'onNext' : 'onPrevious', from, to);
  }

  function describeButtons(item: Draft, index: number): void {
    const [status, label] = [nameIn('ItemState', item.attribute('status')), item.attribute('nextLabel')];
    const isLast = index === widget.draft.children.length - 1;
    if (index > 0) button('back', item.attribute('prevLabel')).onClick(() => move(index, index - 1));
    make('gap', 'Blank');
    if (status === 'Waiting') make('waiting', 'LoadingProgress').width(24).height(24).margin({ right: 8 });
    else if (status === 'Skip') button('skip', label).onClick(() => widget.emit('onSkip'));
    else
      button(isLast ? 'start' : 'next', label)
        .enabled(status !== 'Disabled')
        .onClick(() => (isLast ? widget.emit('onFinish') : move(index, index + 1)));
  }

  return {
    restyle: giveWay,
    update() {
      const given = indexIn(optionOf(widget, 'index'));
      if (isNewIndex(given)) wanted = given;
    },
    describe() {
      const { children } = widget.draft;
      const index = wanted < children.length ? wanted : 0;
      children.forEach((child, at) => {
        const style = { width: '100%', display: at === index ? undefined : 'none' };
        part(`step${child.key}`, 'Step', { layout: 'stack', weight: 1, style }).$children(() => put(child));
      });
      const item = children[index];
      if (!item) return;
      make('buttons', 'Row')
        .width('100%')
        .height(48)
        .padding({ left: 4, right: 4 })
        .$children(() => describeButtons(item, index));
    },
  };
};

export const STEPPER: Record<string, Component> = {
  Stepper: {
    create: () => ({ layout: 'column', style: CLIPPED_FILL, behaviour: stepper }),
    attributes: read('onFinish onSkip onChange onNext onPrevious'),
  },
  StepperItem: {
    create: () => ({ layout: 'stack', style: FILL }),
    attributes: read('prevLabel nextLabel status'),
  },
};
