import {
  isHap,
  type JsonObject,
  joinPath,
  type Project,
  type ProjectModule,
  type ProjectPath,
} from '@stagesim/project';
import { withoutExtension } from './files.ts';
import { firstHap, moduleOf } from './paths.ts';

const IN_BUILD_FOLDER = /^(?:(.*)\/)?build\/[^/]+\/generated\/profile\/[^/]+\/BuildProfile$/;
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** The module whose generated BuildProfile would lie at `path`, had DevEco built the project. */
export function buildProfileOwner(project: Project, path: ProjectPath): ProjectModule | undefined {
  const stem = withoutExtension(path);
  const generated = IN_BUILD_FOLDER.exec(stem);
  const wanted = generated ? joinPath(generated[1] ?? '', 'BuildProfile') : stem;
  return project.modules.find(({ dir }) => joinPath(dir, 'BuildProfile') === wanted);
}

/** The module that an import of `'BuildProfile'` refers to. In a HAR, that is the HAP which the HAR is built into. */
export function bareBuildProfileOwner(project: Project, importer: ProjectPath): ProjectModule | undefined {
  const module = moduleOf(project, importer);
  if (!module) return firstHap(project);
  if (module.type !== 'har') return project.modules.find(({ name }) => name === module.testOf) ?? module;
  return project.modules.find((hap) => isHap(hap) && hap.dependsOn.includes(module.name)) ?? module;
}

/** What a debug build generates: a constant for each field, and a class that holds them all. */
export function buildProfileSource({ app, product }: Project, module: ProjectModule): string {
  const fields: JsonObject = {
    BUNDLE_NAME: app.bundleName,
    BUNDLE_TYPE: app.bundleType,
    VERSION_CODE: app.versionCode,
    VERSION_NAME: app.versionName,
    PRODUCT_NAME: product.name,
    TARGET_NAME: module.target.name,
    BUILD_MODE_NAME: 'debug',
    DEBUG: true,
    ...(module.type === 'har' && { HAR_VERSION: module.package?.version ?? '' }),
    ...product.buildProfileFields,
    ...module.target.buildProfileFields,
  };
  const names = Object.keys(fields).filter((name) => IDENTIFIER.test(name) && name !== 'default');
  return [
    `const fields = ${JSON.stringify(fields)};`,
    ...names.map((name) => `const $${name} = fields.${name}; export { $${name} as ${name} };`),
    'export default class BuildProfile {}',
    'Object.defineProperties(BuildProfile, Object.getOwnPropertyDescriptors(fields));',
  ].join('\n');
}
