import type { BehaviourKind, Widget } from '../../arkui/index.js';
import { settingsOf, writeBack, type Options } from '../overlays/values.js';
import { hints, read, type Component } from '../tables/entries.js';
import { DateModel } from './date-model.js';
import { TextModel } from './text-model.js';
import { TimeModel } from './time-model.js';
import { drawWheels, type PickerModel } from './wheel.js';

function picker<Model extends PickerModel>(
  Kind: new () => Model,
  attributes: string,
  report: (widget: Widget, model: Model, settings: Options) => void,
): Component {
  const behaviour: BehaviourKind = (widget) => {
    const model = new Kind();
    return {
      update: () => model.receive(settingsOf(widget.draft)),
      describe() {
        const settings = settingsOf(widget.draft);
        drawWheels(model.wheels(), settings, () => {
          widget.redraw();
          report(widget, model, settings);
        });
      },
    };
  };
  const style = { alignItems: 'center', justifyContent: 'center', overflow: 'clip' };
  return {
    create: () => ({ layout: 'row', isWide: true, style, behaviour }),
    attributes: {
      ...read(`${attributes} onChange textStyle selectedTextStyle disappearTextStyle`),
      ...hints('enableHapticFeedback digitalCrownSensitivity'),
    },
  };
}

export const TEXT_PICKER = picker(
  TextModel,
  `selectedIndex canLoop defaultPickerItemHeight divider gradientHeight disableTextStyleAnimation
  defaultTextStyle selectedBackgroundStyle onScrollStop onEnterSelectedArea`,
  (widget, { result: { value, index } }, settings) => {
    widget.emit('onEnterSelectedArea', value, index);
    writeBack(settings.value, value);
    writeBack(settings.selected, index);
    widget.emit('onChange', value, index);
    widget.emit('onScrollStop', value, index);
  },
);

export const DATE_PICKER = picker(DateModel, 'lunar canLoop onDateChange', (widget, model, settings) => {
  const { date, result } = model;
  writeBack(settings.selected, model.date);
  widget.emit('onChange', result);
  widget.emit('onDateChange', date);
});

export const TIME_PICKER = picker(
  TimeModel,
  'useMilitaryTime loop dateTimeOptions enableCascade onEnterSelectedArea',
  (widget, { date, result }, settings) => {
    widget.emit('onEnterSelectedArea', { ...result });
    writeBack(settings.selected, date);
    widget.emit('onChange', result);
  },
);
