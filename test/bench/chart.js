import { COMPARED, CONTENDERS, median, number } from './report.js';

const PANEL = { width: 300, height: 160, labelWidth: 72, barWidth: 160, rowHeight: 22 };
const COLUMNS = 3;

function panel({ title, key, lowerIsBetter }, index, samples) {
  const values = CONTENDERS.map((name) => median(samples[`${name} ${key}`]));
  const bars = CONTENDERS.map((name, row) => {
    const [y, width] = [42 + row * PANEL.rowHeight, (PANEL.barWidth * values[row]) / Math.max(...values)];
    return (
      `<text x="${PANEL.labelWidth - 8}" y="${y + 12}" text-anchor="end">${name}</text>` +
      `<rect x="${PANEL.labelWidth}" y="${y}" width="${width.toFixed(1)}" height="16" rx="2" fill="${row === 0 ? '#2f5fe0' : '#b4bccb'}"/>` +
      `<text x="${(PANEL.labelWidth + width + 6).toFixed(1)}" y="${y + 12}">${number(values[row])}</text>`
    );
  });
  const place = `${16 + (index % COLUMNS) * PANEL.width} ${16 + Math.floor(index / COLUMNS) * (PANEL.height + 12)}`;
  return [
    `<g transform="translate(${place})"><text y="14" font-weight="bold" font-size="14">${title}</text>`,
    `<text y="31" fill="#5a6478">${lowerIsBetter ? 'Lower' : 'Higher'} is better</text>`,
    ...bars,
    '</g>',
  ].join('\n');
}

/** The comparison with the peers, as SVG. */
export function chart(samples) {
  const [width, height] = [
    COLUMNS * PANEL.width + 16,
    Math.ceil(COMPARED.length / COLUMNS) * (PANEL.height + 12) + 16,
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="12" fill="#1b2030">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...COMPARED.map((measure, index) => panel(measure, index, samples)),
    '</svg>\n',
  ].join('\n');
}
