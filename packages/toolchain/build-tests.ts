import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import { failure, type AbilityManifest } from '../protocol/index.js';
import { readFaModule, type FaModule } from './fa-module.js';
import { PackageBuilder, type BuiltProject } from './package-builder.js';
import { configFileOf, openProject } from './project.js';
import { readSavedJson } from './saved-file.js';

/** One module's tests. Starting `ability` runs them. */
export interface TestSuite {
  ability: string;
  /** What `aa test` would pass. */
  parameters: Record<string, string>;
  /** From an XTS suite's Test.json. */
  timeoutMs?: number;
}

export interface BuiltTests extends BuiltProject {
  suites: TestSuite[];
}

const xtsSettingsSchema = z.object({
  driver: z.object({ 'testcase-timeout': z.coerce.number().optional() }).optional(),
});

/** A Service that plays the part of the platform's test process. */
const runnerScript = (file: string): string => `
  import Runner from ${JSON.stringify(file)};
  export default {
    onStart() {
      const runner = typeof Runner === 'function' ? new Runner() : Runner;
      runner.onPrepare?.();
      Promise.resolve(runner.onRun()).catch((error) => setTimeout(() => { throw error; }));
    },
  };`;

/** A Page that does what DevEco Studio's TestAbility does. */
const listScript = (file: string): string => `
  import registry from '@ohos.app.ability.abilityDelegatorRegistry';
  import { Hypium } from '@ohos/hypium';
  import * as list from ${JSON.stringify(file)};
  export default {
    onCreate() {
      Hypium.hypiumTest(registry.getAbilityDelegator(), registry.getArguments(), list.default);
    },
  };`;

/** Compiles a project together with its tests, and adds an ability that starts each module's. */
export async function buildTests(path: string): Promise<BuiltTests> {
  const project = openProject(path);
  const builder = new PackageBuilder(project.root);
  const suites: TestSuite[] = [];
  for (const folder of project.modules) {
    const suite = await addWithTests(builder, folder, `softbus.Tests${suites.length + 1}`);
    if (suite) suites.push({ ...suite, timeoutMs: xtsTimeout(folder) });
  }
  const built = builder.finish();
  if (suites.length === 0) throw failure('no-tests', path);
  return { ...built, suites };
}

async function addWithTests(
  builder: PackageBuilder,
  folder: string,
  ability: string,
): Promise<TestSuite | undefined> {
  const main = readFaModule(configFileOf(folder));
  const testConfig = join(folder, 'src', 'ohosTest', 'config.json');
  const test = existsSync(testConfig) ? readFaModule(testConfig) : undefined;
  let startsHypium = false;
  for (const module of [main, test]) {
    if (module && !module.isLibrary && (await builder.addModule(module))) startsHypium = true;
  }

  const owner = test?.testRunner || !main.testRunner ? (test ?? main) : main;
  const add = (name: string, type: 'page' | 'service', generated: string): Promise<boolean> =>
    builder.addAbility(hiddenAbility(name, type, owner.moduleName), { generated, folder });
  const suiteOf = (name: string): TestSuite => ({
    ability: name,
    parameters: {
      '-b': owner.app.bundleName,
      '-p': owner.packageName,
      '-m': owner.moduleName,
      '-s unittest': owner.testRunner?.name ?? '',
    },
  });

  const runner = runnerFileOf(owner);
  if (runner && ((await add(`${ability}Runner`, 'service', runnerScript(runner))) || startsHypium)) {
    return suiteOf(`${ability}Runner`);
  }
  const list = findList(join(folder, 'src', 'ohosTest')) ?? findList(join(folder, 'src', 'main'));
  if (!list) return undefined;
  if (runner)
    builder.warn(
      `The test runner starts Hypium from a page, which softbus does not run, so ${basename(list)} is run directly.`,
    );
  await add(ability, 'page', listScript(list));
  return suiteOf(ability);
}

function hiddenAbility(name: string, type: 'page' | 'service', moduleName: string): AbilityManifest {
  return {
    name,
    moduleName,
    type,
    launchType: 'singleton',
    visible: false,
    permissions: [],
    label: '',
    description: '',
  };
}

function runnerFileOf({ file, testRunner }: FaModule): string | undefined {
  if (!testRunner) return undefined;
  const { name, srcPath } = testRunner;
  const found = ['ets', 'js', '']
    .flatMap((language) =>
      ['ts', 'js', 'ets'].map((type) => join(dirname(file), language, srcPath, `${name}.${type}`)),
    )
    .find((candidate) => existsSync(candidate));
  if (!found)
    throw failure(
      'bad-file',
      file,
      `module.testRunner names ${srcPath}/${name}, which is under neither ets nor js`,
    );
  return found;
}

/** The one nearest the top, as the others are usually imported by it. */
function findList(folder: string): string | undefined {
  if (!existsSync(folder)) return undefined;
  const [nearest] = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => /^List\.test\.(ets|ts|js)$/.test(basename(path)) && !/(node|oh)_modules/.test(path))
    .sort((a, b) => a.length - b.length);
  return nearest && join(folder, nearest);
}

function xtsTimeout(folder: string): number | undefined {
  const file = join(folder, 'Test.json');
  return existsSync(file) ? readSavedJson(file, xtsSettingsSchema).driver?.['testcase-timeout'] : undefined;
}
