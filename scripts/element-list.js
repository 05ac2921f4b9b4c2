import { readUiSummary } from './ui-summary.js';

const listed = (names) => names.map((name) => `\`${name}\``).join(', ');

/** The page that lists what HML can use. */
export async function elementList() {
  const { common, elements, states } = await readUiSummary('hml');
  const rows = Object.entries(elements)
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(
      ([tag, { attributes, events, styles }]) =>
        `| \`${tag}\` | ${[attributes, events, styles].map(listed).join(' | ')} |`,
    );
  return `# HML elements

\`npm run format\` writes this page from the tables in \`packages/hml\`. [HML pages](hml.md) says how they behave. Whatever is not listed gets a warning at install and from \`softbus check\`.

## Of every element

- Attributes: ${listed(common.attributes)}, \`data-*\`, \`for\`, \`if\`, \`elif\`, \`else\`
- Events: ${listed(common.events)}
- Styles: ${listed(common.styles)}
- Pseudo-classes: ${listed(states)}

## Of each element

| Element | Attributes | Events | Styles |
| --- | --- | --- | --- |
${rows.join('\n')}
`;
}
