// Recolours or stretches a picture. The result is only ever the source of an image, where no script runs and nothing loads.

const dataUrl = (svg: string): string => `data:image/svg+xml,${encodeURIComponent(svg)}`;

function svgIn(url: string): string | undefined {
  const [, isBase64, body = ''] = /^data:image\/svg\+xml[^,]*?(;base64)?,(.*)$/s.exec(url) ?? [];
  try {
    const bytes = (): Uint8Array => Uint8Array.from(atob(body), (letter) => letter.charCodeAt(0));
    return (isBase64 ? new TextDecoder().decode(bytes()) : decodeURIComponent(body)) || undefined;
  } catch {
    return undefined;
  }
}

/** As on a device, it replaces each fill but `none`, and leaves masks and other formats alone. */
export function filled(url: string, color: string | undefined): string {
  const svg = color && /^[\w#(),.% ]+$/.test(color) ? svgIn(url) : undefined;
  if (!svg || !color) return url;
  return dataUrl(
    svg
      .replace(/<mask\b[^]*?<\/mask>|(\bfill\s*(?:=\s*["']|:))(?!\s*none)[^"';}]*/g, (all, start?: string) =>
        start ? start + color : all,
      )
      .replace(/<svg(?=\s)(?![^>]*\sfill\s*=)/, `<svg fill="${color}"`),
  );
}

/** A browser keeps an SVG's proportions, even where it is told to fill its box. */
export function stretched(url: string, fit: string | undefined): string {
  const svg = fit === 'fill' ? svgIn(url) : undefined;
  return svg
    ? dataUrl(svg.replace(/<svg(?=\s)(?![^>]*\spreserveAspectRatio)/, '<svg preserveAspectRatio="none"'))
    : url;
}

/** `size` is the picture's own, as two lengths. */
export function throughMatrix(url: string, matrix: string | undefined, size = ''): string {
  const [width = NaN, height = NaN] = size.split(' ').map((length) => 2 * parseFloat(length));
  if (!matrix || !/^[\d\s.e+-]+$/.test(matrix) || !(width * height > 0)) return url;
  const source = url.replace(/[&"<]/g, (letter) => `&#${letter.charCodeAt(0)};`);
  return dataUrl(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"><filter id="m" color-interpolation-filters="sRGB"><feColorMatrix values="${matrix}"/></filter><image width="100%" height="100%" filter="url(#m)" href="${source}"/></svg>`,
  );
}
