import { colorOf, make, optionsIn, part, type BehaviourKind } from '../../arkui/index.js';
import { oneOf } from '../enums/enums.js';
import { Attached } from '../overlays/attached.js';
import { showMenu } from '../overlays/menu.js';
import { styled } from '../overlays/panel.js';
import { isChinese, LINE, settingsOf } from '../overlays/values.js';
import { read, type Component } from '../tables/entries.js';
import { CalendarModel, drawCalendar } from './calendar.js';
import { twoDigits } from './days.js';

const PLACEMENTS = oneOf('CalendarAlign', { START: 'BottomLeft', CENTER: 'Bottom', END: 'BottomRight' });

function labelOf(day: Date): string {
  const [year, month, date] = [day.getFullYear(), twoDigits(day.getMonth() + 1), twoDigits(day.getDate())];
  return isChinese() ? `${year}/${month}/${date}` : `${month}/${date}/${year}`;
}

const entry: BehaviourKind = (widget) => {
  const model = new CalendarModel();
  const picked = (): unknown => widget.emit('onChange', model.date);
  const calendar = new Attached(widget, showMenu, {
    options() {
      const [edge, offset] = widget.draft.argumentsOf('edgeAlign') ?? [];
      return { placement: PLACEMENTS(edge) ?? 'BottomRight', offset };
    },
    content: () =>
      part('month', 'Menu', { layout: 'column' })
        .padding(12)
        .$children(() => drawCalendar(model, settingsOf(widget.draft), picked)),
  });
  const stepper = (sign: string, direction: 1 | -1): unknown =>
    make(sign, 'Text', sign)
      .width(32)
      .height(19)
      .fontSize(9)
      .textAlign('Center')
      .onClick(() => model.step(direction) && picked());
  return {
    update() {
      model.receive(settingsOf(widget.draft));
      calendar.update();
    },
    describe() {
      model.changes.track();
      const { color, font } = optionsIn(widget.draft.attribute('textStyle'));
      styled(make('date', 'Text', labelOf(model.day)), { fontColor: color, font })
        .padding({ left: 12, right: 12, top: 8, bottom: 8 })
        .onClick(() => calendar.open());
      make('steppers', 'Column')
        .border({ width: { left: 1 }, color: LINE })
        .$children(() => [stepper('▲', 1), stepper('▼', -1)]);
    },
    handle(event) {
      if (event.type === 'click' && event.id === widget.id) calendar.open();
      return false;
    },
    dispose: () => calendar.dispose(),
  };
};

export const CALENDAR_PICKER: Component = {
  create: () => ({
    layout: 'row',
    behaviour: entry,
    node: { isClickable: true },
    style: { alignItems: 'center', borderWidth: '1px', borderColor: colorOf(LINE), borderRadius: '8px' },
  }),
  attributes: read('edgeAlign textStyle markToday onChange'),
};
