import { readUiSummary } from './ui-summary.js';

const listed = (names) =>
  names
    .toSorted()
    .map((name) => `\`${name}\``)
    .join(', ');

const described = ({ attributes, hints }) =>
  [listed(attributes), hints.length > 0 && `Without effect: ${listed(hints)}`].filter(Boolean).join('. ');

function section({ title, components, common, globals }) {
  const rows = Object.entries(components).map(([name, own]) => `| \`${name}\` | ${described(own)} |\n`);
  return [
    `## ${title}\n`,
    rows.length > 0 && `| Component | Its own attributes and events |\n| --- | --- |\n${rows.join('')}`,
    described(common) && `On any component: ${described(common)}.\n`,
    globals.length > 0 && `Globals: ${listed(globals)}.\n`,
  ].filter(Boolean);
}

/** The text of docs/reference/ui/components.md. */
export async function componentList() {
  const { families } = await readUiSummary();
  return [
    '# Components\n',
    '<!-- "npm run format" writes this page from the tables in packages/components. -->\n',
    'This is all that [pages](pages.md) can use. Any other component is a labelled box with its children, any other attribute is skipped, and any other event never fires. Each of those warns once in the log, and in `softbus check`. An attribute that is listed as without effect changes nothing that could be seen here, and does not warn.\n',
    ...families.flatMap(section),
  ].join('\n');
}
