import { type Diagnostic, failure, StagesimError } from '@stagesim/kernel';
import {
  loadProject,
  type Project,
  type ProjectModule,
  readTestPlan,
  type TestPlan,
} from '@stagesim/project';
import type { TestOptions } from '../options.ts';
import { type Bundle, buildBundle } from './bundles.ts';
import { type Hap, HapSelection, notInstalled } from './haps.ts';
import { DEFAULT_RUNNER, deviceSuiteFiles, findRunner, localSuiteFiles } from './test-files.ts';

/** One module's tests of one kind. Each target runs on a device of its own. */
export interface Target {
  readonly module: ProjectModule;
  readonly kind: 'device' | 'local';
}

export interface Setup {
  /** The tested bundle comes first. */
  readonly bundles: readonly [Bundle, ...Bundle[]];
  readonly targets: readonly Target[];
  readonly plan: TestPlan | undefined;
  /** About the choice of what to install. */
  readonly warnings: readonly Diagnostic[];
}

function deviceTargets(project: Project, plan: TestPlan | undefined): Target[] {
  const planned = project.modules.filter(({ name }) => name === plan?.moduleName);
  if (plan?.moduleName && planned.length === 0) {
    throw failure('load', {
      code: 'NO_TESTS',
      ...plan.at,
      message: `Test.json runs the module "${plan.moduleName}", which the project does not have.`,
      remedy: `Set "module-name" to one of: ${project.modules.map(({ name }) => name).join(', ')}.`,
    });
  }
  const hasTests = (module: ProjectModule): boolean =>
    findRunner(project, module, DEFAULT_RUNNER) !== undefined || deviceSuiteFiles(project, module).length > 0;
  const modules = planned.length > 0 ? planned : project.modules.filter(({ testOf }) => testOf);
  return modules.filter(hasTests).map((module) => ({ module, kind: 'device' }));
}

/** A test module that has taken its main module's name stands in for it. */
function localTargets(project: Project): Target[] {
  return project.modules
    .filter((module) => project.modules.find(({ dir }) => dir === module.dir) === module)
    .filter((module) => localSuiteFiles(project, module).length > 0)
    .map((module) => ({ module, kind: 'local' }));
}

function byBundle(haps: readonly Hap[]): Hap[][] {
  const nameOf = ({ project }: Hap): string => project.app.bundleName;
  return [...new Set(haps.map(nameOf))].map((name) => haps.filter((hap) => nameOf(hap) === name));
}

/** Loads and compiles everything. Throws a `load` error if the tests cannot be run at all. */
export async function prepare(options: TestOptions): Promise<Setup> {
  const loadOptions = { product: options.install.product, limits: options.device.limits };
  const project = loadProject(options.project, { ...loadOptions, tests: true });
  const plan = readTestPlan(project.root);
  const selection = new HapSelection(plan, loadOptions);
  selection.addTested(options.project, project);
  for (const helper of options.helpers) selection.addHelper(helper);
  selection.reportMissing(project.root);

  // The module that Test.json names must win its name, and must give the bundle its root.
  const isTested = (hap: Hap): boolean => hap.project === project;
  const haps = [...selection.haps.filter(isTested), ...selection.haps.filter((hap) => !isTested(hap))];
  const withLocalTests = options.only === 'local' || (options.only === undefined && !plan);
  // A suite tests the release whose SDK it is built with, whatever level its apps target.
  const apiLevel = options.device.apiLevel ?? (plan && project.product.compileSdkVersion);
  const bundleOptions = { apiLevel, isSystemApp: options.install.systemApp };
  const [own = [], ...others] = byBundle(haps);
  const bundles: [Bundle, ...Bundle[]] = [await buildBundle(own, { ...bundleOptions, withLocalTests })];
  const warnings = [...selection.warnings];
  for (const group of others) {
    try {
      bundles.push(await buildBundle(group, { ...bundleOptions, withLocalTests: false }));
    } catch (error) {
      if (!(error instanceof StagesimError) || !plan) throw error;
      warnings.push(notInstalled((group[0] as Hap).project.root, error));
    }
  }

  const tested = bundles[0].appPackage.project;
  const ownModules = tested.modules.filter(({ sourceDir }) =>
    own.some((hap) => hap.project.root === project.root && hap.module.sourceDir === sourceDir),
  );
  const ownPart = { ...tested, modules: ownModules };
  const targets = [
    ...(options.only === 'local' ? [] : deviceTargets(ownPart, plan)),
    ...(withLocalTests ? localTargets(ownPart) : []),
  ];
  if (targets.length > 0) return { bundles, targets, plan, warnings };
  throw failure('load', {
    code: 'NO_TESTS',
    message: `${options.project} has no ${options.only ?? 'Hypium'} tests.`,
    remedy:
      'Write on-device tests in src/ohosTest/ets/test, or local ones in src/test, and list them in List.test.ets.',
  });
}
