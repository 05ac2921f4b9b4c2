import { HmlPages } from '../../packages/hml/index.js';
import { buildProject } from '../../packages/toolchain/index.js';
import { openWindow } from './page-rig.js';
import { DATASYNC, writeFiles } from './projects.js';

/** `files` lie in the ability's folder, and each .hml file at its top is a page. */
export function hmlProject(files, { bundleName = 'com.example.hml', window } = {}) {
  const pages = Object.keys(files).flatMap((name) => /^(\w+)\.hml$/.exec(name)?.[1] ?? []);
  const ability = { name: '.Main', type: 'page', srcPath: 'Main', srcLanguage: 'js', visible: true };
  return writeFiles({
    'src/main/config.json': {
      app: { bundleName },
      module: {
        package: bundleName,
        mainAbility: '.Main',
        reqPermissions: [{ name: DATASYNC }],
        abilities: [ability],
        js: [{ name: '.Main', pages, window }],
      },
    },
    ...Object.fromEntries(
      Object.entries({ 'app.js': 'export default {};', ...files }).map(([name, text]) => [
        `src/main/js/Main/${name}`,
        text,
      ]),
    ),
  });
}

/** Compiles HML pages and opens `index` in this thread, with no lab. Scripts may call `say(…)`, which fills `said`. */
export async function openHml(files, { window, language = 'en-US', holding = [] } = {}) {
  const { appPackage, warnings } = await buildProject(hmlProject(files, { window }));
  const [module, said] = [{}, []];
  const say = (...words) => void said.push(words.join(' '));
  new Function('module', 'say', Object.values(appPackage.scripts)[0].code)(module, say);
  const host = {
    app: module.exports.$hml,
    appModel: {},
    deviceType: 'phone',
    language: () => language,
    matches: (query) => holding.includes(query),
  };
  let pages;
  const rig = openWindow((uiWindow) => (pages = new HmlPages(host, uiWindow)), warnings, {
    width: 360,
    height: 720,
  });
  return { ...rig, said, pages, vm: pages.top.model.self };
}
