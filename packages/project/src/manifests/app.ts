import { findAppManifest } from '../files/conventions.ts';
import type { AppManifest, ProjectPath } from '../model/project.ts';
import { JsonNode } from '../reader/json-node.ts';
import type { Reader } from '../reader/reader.ts';
import type { UnlinkedModule } from './module.ts';
import { readProfile } from './references.ts';

const APP_MANIFEST = 'AppScope/app.json5';
/** What DevEco writes into a new project. */
const FIRST_VERSION = { code: 1000000, name: '1.0.0' };

/** The `app` object of app.json5, which is absent if the file is missing or broken. */
export function readAppObject(reader: Reader): JsonNode {
  const file = findAppManifest(reader.tree);
  const document = file === undefined ? undefined : reader.json(file, 'appManifest');
  return document?.get('app') ?? new JsonNode(APP_MANIFEST, undefined);
}

/** A product's own bundle name, version, label and so on replace those of app.json5. */
export function readApp(
  reader: Reader,
  app: JsonNode,
  product: JsonNode,
  resourceDirs: readonly ProjectPath[],
): AppManifest {
  const field = (key: string): JsonNode => product.get(key).or(app.get(key));
  const configuration = readProfile(reader, app.get('configuration'), { resourceDirs, ifMissing: 'warning' });
  return {
    at: app.at,
    bundleName: field('bundleName').string ?? '',
    bundleType: field('bundleType').string ?? 'app',
    vendor: field('vendor').string ?? '',
    versionCode: field('versionCode').number ?? FIRST_VERSION.code,
    versionName: field('versionName').string ?? FIRST_VERSION.name,
    label: field('label').string ?? '',
    icon: field('icon').string ?? '',
    description: app.text('description'),
    followsSystemFontSize: configuration?.get('configuration').text('fontSizeScale') === 'followSystem',
    raw: app.toRaw(),
  };
}

/** Makes up the app manifest for a module that was copied out of its project. */
export function assumeApp(reader: Reader, app: AppManifest, module: UnlinkedModule): AppManifest {
  const bundleName = app.bundleName || `com.example.${module.name}`;
  reader.problems.warn(
    'MODULE_STANDS_ALONE',
    module.at,
    `No ${APP_MANIFEST} lies above this module, so it runs as "${bundleName}" with default settings.`,
    'To run it with its own bundle name and API level, put it inside its project.',
  );
  return { ...app, at: module.at, bundleName };
}

export function reportMissingApp(reader: Reader): void {
  reader.problems.error(
    'MANIFEST_MISSING',
    { file: APP_MANIFEST, line: 1 },
    `The project has no ${APP_MANIFEST}, which gives the app its bundle name.`,
    'Restore the file, or give the folder of one module to run it with default settings.',
  );
}
