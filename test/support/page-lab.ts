import { afterAll, expect } from 'vitest';
import { startLab } from '../../dist/library.js';
import { pageProject } from './page-project.js';
import { CLI, eventually, launch } from './processes.js';

/** A phone for one file's tests. `open` installs and starts an app with these pages. */
export async function pageLab() {
  const lab = await startLab({ devices: ['phone'] });
  afterAll(() => lab.dispose());
  const phone = lab.device('phone');
  const { ui } = phone;
  let apps = 0;

  async function open(pages, options) {
    const project = pageProject(`org.test.ui${++apps}`, pages, options);
    const { bundle, warnings } = await lab.install(project);
    await phone.start(`${bundle}/Main`);
    return {
      bundle,
      warnings,
      project,
      said: async () =>
        (await lab.logs({ bundle })).filter(({ source }) => source === 'app').map(({ message }) => message),
    };
  }

  const texts = async () => (await ui.dump()).flatMap(({ type, text }) => (type === 'Text' ? text : []));
  const expectTexts = (...wanted) => eventually(async () => expect(await texts()).toEqual(wanted));
  const cli = (...args) => launch([CLI, '--home', lab.home, ...args]).finished;
  return { lab, phone, ui, open, texts, expectTexts, cli };
}
