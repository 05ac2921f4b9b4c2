import type { EffectKind } from './effects.js';

const overflows = (element: Element): boolean =>
  element.scrollHeight > element.clientHeight + 1 || element.scrollWidth > element.clientWidth + 1;

function isWrapped(text: HTMLElement): boolean {
  const height = text.offsetHeight;
  text.style.whiteSpace = 'pre';
  const isLower = text.offsetHeight < height;
  text.style.whiteSpace = '';
  return isLower;
}

/** Makes a text smaller, down to its `--least-font`, until it fits. */
export const FIT_TEXT: EffectKind = {
  isFor: ({ style }) => '--least-font' in style,
  start(element) {
    let sizes = { least: 0, most: 0, wantsOneLine: false };
    function fit(): void {
      const text = element.querySelector<HTMLElement>(':scope > :is(p, span, .ui-field)');
      if (!text) return;
      for (let size = Math.min(sizes.most, 400); ; size--) {
        text.style.fontSize = `${Math.max(size, sizes.least)}px`;
        const isTooLarge = overflows(text) || text.offsetHeight > element.clientHeight + 1;
        if (!(size > sizes.least) || !(isTooLarge || (sizes.wantsOneLine && isWrapped(text)))) return;
      }
    }
    // Its own size follows from the text's, so it is the parent's that says when there is other room.
    const observer = new ResizeObserver(() => requestAnimationFrame(fit));
    if (element.parentElement) observer.observe(element.parentElement);
    return {
      update({ style }) {
        sizes = {
          least: parseFloat(style['--least-font'] ?? ''),
          most: parseFloat(style.fontSize ?? ''),
          wantsOneLine: '--fit-lines' in style,
        };
        fit();
      },
      dispose: () => observer.disconnect(),
    };
  },
};
