import { basename, dirname, join } from 'node:path';
import { abilityManifest, failure, type TestRun } from '../../protocol/index.js';
import { existsSync, readdirSync, readFileSync } from '../cache/observed-disk.js';
import { listScript } from './list-script.js';
import { addLocalTests } from './local-tests.js';
import { readImportMocks } from '../project/import-mocks.js';
import { PackageBuilder, type BuildOptions, type BuiltProject } from './package-builder.js';
import { findSource, savedPath } from '../project/paths.js';
import { openProject, readModule } from '../project/project.js';
import type { Source, SourceModule } from '../project/source-module.js';
import { findHelpers, findXtsSettings, type XtsSettings } from '../project/xts-settings.js';

/** One module's tests. Starting `ability` runs them. */
export interface TestSuite {
  ability: string;
  /** What `aa test` would pass. */
  parameters: Record<string, string>;
  /** From an XTS suite's Test.json. */
  timeoutMs?: number;
  isXts?: boolean;
  mocks?: TestRun['mocks'];
}

export interface BuiltTests extends BuiltProject {
  suites: TestSuite[];
  /** The projects of the other apps and modules that a Test.json installs. */
  helpers: string[];
}

/** What `aa test` is given unless the project says otherwise. */
const USUAL_RUNNER = 'OpenHarmonyTestRunner';

/** Compiles a project together with its tests, and adds an ability that starts each module's. */
export async function buildTests(path: string, options: BuildOptions = {}): Promise<BuiltTests> {
  const project = openProject(path);
  const mocks = project.modules.map(readImportMocks);
  const builder = new PackageBuilder(project.root, options, mocks);
  for (const warning of project.warnings) builder.warn(warning);
  const suites: TestSuite[] = [];
  const helpers = new Set<string>();
  for (const folder of project.modules) {
    const settings = findXtsSettings(project.root, folder, readModule(folder, 'main')?.app?.bundleName ?? '');
    const suite = await addWithTests(builder, folder, `softbus.Tests${suites.length + 1}`, settings?.runner);
    if (!suite) continue;
    suites.push({ ...suite, timeoutMs: settings?.timeoutMs, isXts: settings !== undefined });
    for (const helper of settings ? helpersOf(settings, builder) : []) helpers.add(helper);
  }
  suites.unshift(...(await addLocalTests(builder, project.modules)));
  const built = await builder.finish();
  if (suites.length === 0) throw failure('no-tests', path);
  for (const suite of suites) suite.mocks = mocks.flatMap(({ entries }) => entries);
  return { ...built, suites, helpers: [...helpers] };
}

function helpersOf(settings: XtsSettings, builder: PackageBuilder): string[] {
  const { projects, missing } = findHelpers(settings);
  for (const name of missing)
    builder.warn(
      `Test.json installs ${name}.hap, but no BUILD.gn nearby has that hap_name. If the tests need it, add its project with --install.`,
    );
  return projects;
}

/** The test module comes first, as that is where tests are looked for first. */
function modulesOf(folder: string): SourceModule[] {
  const [tests, main] = [readModule(folder, 'ohosTest'), readModule(folder, 'main')];
  if (!tests || !main) return [tests ?? main].filter((each) => each !== undefined);
  // Tests import the code under test, which needs its resources.
  return [{ ...tests, resources: [...new Set([...tests.resources, ...main.resources])] }, main];
}

async function addWithTests(
  builder: PackageBuilder,
  folder: string,
  ability: string,
  runnerName = USUAL_RUNNER,
): Promise<TestSuite | undefined> {
  const modules = modulesOf(folder);
  for (const module of modules.toReversed()) await builder.addModule(folder, module);
  const runner = findRunner(modules, runnerName);
  const owner = runner?.module ?? modules[0];
  if (!owner) return undefined;

  const add = (name: string, type: 'page' | 'runner', source: Source): Promise<void> =>
    builder.addAbility(
      abilityManifest({ name, type, model: owner.model, moduleName: owner.module.name, isForTests: true }),
      source,
    );
  const suiteOf = (name: string): TestSuite => ({
    ability: name,
    parameters: {
      '-b': owner.app?.bundleName ?? '',
      '-p': owner.packageName,
      '-m': owner.module.name,
      '-s unittest': runner?.name ?? '',
    },
  });
  let testAbility: string | undefined;
  for (const { manifest } of modules.flatMap(({ abilities }) => abilities))
    testAbility ??= (await builder.usesHypium(manifest.name)) ? manifest.name : undefined;

  // Projects keep a runner that an older template left them, with nothing for it to start.
  const isRunnerInUse =
    runner && (owner.testRunner ?? testAbility ?? /hypium/i.test(readFileSync(runner.file, 'utf8')));
  if (runner && isRunnerInUse) {
    await add(`${ability}Runner`, 'runner', runner.file);
    if (testAbility ?? (await builder.usesHypium(`${ability}Runner`))) return suiteOf(`${ability}Runner`);
  } else if (
    testAbility !== undefined &&
    owner.abilities.some(({ manifest }) => manifest.name === testAbility) &&
    modules.length > 1
  ) {
    return suiteOf(testAbility);
  }
  const list = findList(join(folder, 'src', 'ohosTest')) ?? findList(join(folder, 'src', 'main'));
  if (!list) return undefined;
  if (isRunnerInUse)
    builder.warn(
      `Neither the test runner nor an ability or page that softbus runs imports Hypium, so ${basename(list)} is run directly.`,
    );
  await add(ability, 'page', { generated: listScript([list], owner.model), folder });
  return suiteOf(ability);
}

interface Runner {
  module: SourceModule;
  name: string;
  file: string;
}

const runnerFileIn = ({ file }: SourceModule, places: string[]): string | undefined =>
  ['ets', 'js', '.']
    .flatMap((language) => places.map((place) => savedPath(dirname(file), `${language}/${place}`)))
    .map(findSource)
    .find(Boolean);

/** The one that a manifest names, else the one of this name in a module's TestRunner folder. */
function findRunner(modules: SourceModule[], usualName: string): Runner | undefined {
  const declaring = modules.find(({ testRunner }) => testRunner);
  if (declaring?.testRunner) {
    const { name, srcPath } = declaring.testRunner;
    const file = runnerFileIn(declaring, [`${srcPath}/${name}`, srcPath, `TestRunner/${name}`]);
    if (file) return { module: declaring, name, file };
    const problem = `module.testRunner names ${srcPath}/${name}, which is under neither ets nor js`;
    throw failure('bad-file', declaring.file, problem);
  }
  for (const module of modules.filter(({ isLibrary }) => !isLibrary)) {
    const file = runnerFileIn(module, [`TestRunner/${usualName}`]);
    if (file) return { module, name: usualName, file };
  }
  return undefined;
}

/** The one nearest the top, as the others are usually imported by it. */
function findList(folder: string): string | undefined {
  if (!existsSync(folder)) return undefined;
  const [nearest] = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => /^List\.test\.(ets|ts|js)$/.test(basename(path)) && !/(node|oh)_modules/.test(path))
    .sort((a, b) => a.length - b.length);
  return nearest && join(folder, nearest);
}
