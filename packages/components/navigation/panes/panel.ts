import { colorOf, DENSITY, lengthOf, part, put, type BehaviourKind } from '../../../arkui/index.js';
import { nameIn, valueIn } from '../../enums/enums.js';
import { rectOf } from '../../geometry/measures.js';
import { read, type Component } from '../../tables/entries.js';
import { glyph } from '../glyphs.js';
import { stepOf } from '../paging/slide.js';
import { changes, settingOf, writeBack } from '../reading.js';

/** By type, from the lowest. */
const MODES: Partial<Record<string, string[]>> = {
  Minibar: ['Mini', 'Full'],
  Temporary: ['Half', 'Full'],
  CUSTOM: ['Half'],
};
const HEIGHTS: Partial<Record<string, string>> = { Mini: '48px', Half: '50%', Full: 'calc(100% - 8px)' };
const DRAG_BAR = 24;

const panel: BehaviourKind = (widget) => {
  const [isNewMode, isNewShow, isNewState, isNewHeight] = [changes(), changes(), changes(), changes()];
  let [wanted, isShown] = ['Half', false];
  const type = (): string => nameIn('PanelType', settingOf(widget, 'type')) ?? '';
  const modes = (): string[] => MODES[type()] ?? ['Mini', 'Half', 'Full'];
  const index = (): number => Math.max(modes().indexOf(wanted), 0);
  const mode = (): string => modes()[index()] ?? '';
  const hasDragBar = (): boolean => settingOf(widget, 'dragBar') !== false;

  function choose(at: number): void {
    wanted = modes()[at] ?? wanted;
    writeBack(widget.draft.attribute('mode'), valueIn('PanelMode', wanted));
    widget.redraw();
  }

  function close(): void {
    isShown = false;
    widget.redraw();
  }

  return {
    update() {
      const given = nameIn('PanelMode', settingOf(widget, 'mode')) ?? 'Half';
      const shows = Boolean(settingOf(widget, 'show') ?? widget.draft.args[0]);
      if (isNewMode(given)) wanted = given;
      if (isNewShow(shows)) isShown = shows;
      // Like the platform's, it makes a parent without a size as large as can be. Only its node leaves the flow.
      widget.look.style.height = '100%';
    },
    describe() {
      if (hasDragBar()) {
        const style = { width: '48px', height: '4px', borderRadius: '2px', backgroundColor: '#18243133' };
        part('dragBar', 'DragBar', { layout: 'stack', style: { width: '100%', height: `${DRAG_BAR}px` } })
          .onClick(() => choose(index() + (index() === modes().length - 1 ? -1 : 1)))
          .$children(() => part('line', 'DragLine', { style }));
      }
      const style = {
        width: '100%',
        flexGrow: '1',
        flexShrink: '1',
        minHeight: '0',
        alignItems: 'safe center',
      };
      part('body', 'PanelBody', { layout: 'column', style }).$children(() => put(...widget.draft.children));
      if (settingOf(widget, 'showCloseIcon') !== true) return;
      part('close', 'CloseButton', {
        layout: 'stack',
        style: { position: 'absolute', top: '16px', right: '16px' },
      })
        .onClick(close)
        .$children(() => glyph('close'));
    },
    decorate(node) {
      const [{ style }, mask] = [node, colorOf(settingOf(widget, 'backgroundMask'))];
      const given = lengthOf(
        settingOf(widget, type() === 'CUSTOM' ? 'customHeight' : `${mode().toLowerCase()}Height`),
      );
      style.height = given ?? (type() === 'CUSTOM' ? undefined : HEIGHTS[mode()]) ?? 'auto';
      Object.assign(style, {
        position: 'absolute',
        left: '0',
        right: '0',
        bottom: '0',
        marginInline: 'auto',
      });
      if (mask) style.boxShadow = `0 0 0 2000px ${mask}`;
      if (!isShown) style.display = 'none';
      Object.assign(node, { options: modes(), value: index() });
    },
    laidOut() {
      const { width, height } = rectOf(widget);
      if (isNewState(isShown && mode()) && isShown)
        widget.emit('onChange', width, height - (hasDragBar() ? DRAG_BAR : 0), valueIn('PanelMode', mode()));
      if (isNewHeight(height) && isShown) widget.emit('onHeightChange', height * DENSITY);
    },
    handle(event) {
      const step = stepOf(event, true);
      if (event.type === 'choose' && event.id === widget.id) choose(event.index);
      else if (step === 0) return false;
      else choose(index() + step);
      return true;
    },
  };
};

export const PANEL: Component = {
  create: () => ({
    layout: 'column',
    style: {
      width: '100%',
      maxHeight: '100%',
      overflow: 'clip',
      borderRadius: '24px 24px 0 0',
      backgroundColor: '#fff',
      boxShadow: '0 0 16px #0000001a',
    },
    node: { takesSwipes: true, isMeasured: true },
    behaviour: panel,
  }),
  attributes:
    read(`mode type dragBar customHeight fullHeight halfHeight miniHeight show backgroundMask showCloseIcon
    onChange onHeightChange`),
};
