import { readModules } from './catalogue.js';

const NO_KIT = 'In no kit';

/** The text of docs/reference/modules.md. */
export function moduleList() {
  const modules = readModules()
    .filter(({ works }) => works !== '')
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const kitOf = ({ kits }) => kits[0]?.name ?? NO_KIT;
  const sections = [...new Set(modules.map(kitOf))].sort().map((kit) => {
    const lines = modules
      .filter((module) => kitOf(module) === kit)
      .map(({ name, aliases, works }) => `- \`${[name, ...aliases].join('`, `')}\`: ${works}\n`);
    return `## ${kit}\n\n${lines.join('')}`;
  });
  return [
    '# Modules\n',
    '<!-- "npm run format" writes this page from the headers of the modules in packages/kits. -->\n',
    'The platform modules that softbus provides, by kit. [Compatibility](compatibility.md) says what happens when an app uses another, and lists the differences from a device.\n',
    ...sections,
  ].join('\n');
}
