// Writes the SDK metadata: names and numbers, never declaration text or comments.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { addComponents } from './sdk-metadata/components.mjs';
import { describeFile } from './sdk-metadata/declarations.mjs';
import { applyEngineValues } from './sdk-metadata/engine-enums.mjs';
import { describeKit } from './sdk-metadata/kits.mjs';
import { loadSdk } from './sdk-metadata/sdk.mjs';

const USAGE = `Usage: node scripts/generate-sdk-metadata.mjs <sdk> <compiler> [output folder]
  <sdk>       a checkout of openharmony/interface_sdk-js
  <compiler>  a checkout of openharmony/developtools_ace_ets2bundle`;

const assets = fileURLToPath(new URL('../packages/sdk/src/metadata/assets', import.meta.url));
const [sdkRoot, compilerRoot, output = assets] = process.argv.slice(2).map((path) => resolve(path));

function requireFolder(root, folder) {
  if (root && existsSync(join(root, folder))) return;
  console.error(root ? `${root} has no ${folder} folder.\n${USAGE}` : USAGE);
  process.exit(2);
}

/** One row a line, `name<tab>JSON`, and an index of where each is, so that a run reads only those it needs. */
function writeTable(name, rows) {
  let table = 'name\tvalue\n';
  let index = 'name\tstart\tlength\n';
  let size = table.length;
  for (const key of Object.keys(rows).sort()) {
    const json = JSON.stringify(rows[key], shorten);
    const line = `${key}\t${json}\n`;
    index += `${key}\t${size + Buffer.byteLength(`${key}\t`)}\t${Buffer.byteLength(json)}\n`;
    table += line;
    size += Buffer.byteLength(line);
  }
  writeFileSync(join(output, `${name}.generated.tsv`), table);
  writeFileSync(join(output, `${name}-index.generated.tsv`), index);
  console.log(`${name}: ${Object.keys(rows).length} rows`);
}

/** The commonest declarations are written as one string: `type`, `()type` or `=reference`, then any API level. */
function shorten(_key, value) {
  if (typeof value?.is !== 'string' || Object.keys(value).length !== (value.since ? 3 : 2)) return value;
  const level = value.since ? ` ${value.since}` : '';
  if (value.is === 'variable') return `${value.type}${level}`;
  if (value.is === 'alias') return `=${value.to}`;
  return value.is === 'function' && value.sync ? `()${value.sync}${level}` : value;
}

requireFolder(sdkRoot, 'kits');
requireFolder(compilerRoot, 'compiler/components');

const sdk = loadSdk(sdkRoot);
const modules = {};
const globals = {};
for (const file of sdk.files) {
  if (file.unit.startsWith('@kit.')) modules[file.unit] = describeKit(file);
  else if (!file.isGlobal) modules[file.unit] = describeFile(sdk, file, {});
  else if (file.isUi) describeFile(sdk, file, globals);
}
for (const declaration of Object.values(globals)) declaration.ui = true;
for (const file of sdk.files) {
  if (file.isGlobal && !file.isUi) describeFile(sdk, file, globals);
}
applyEngineValues(globals);
const components = addComponents(compilerRoot, globals);
const phone = JSON.parse(readFileSync(join(sdkRoot, 'api/device-define/default.json'), 'utf8'));

writeTable('modules', modules);
writeTable('globals', globals);
writeTable('lists', { components, capabilities: phone.SysCaps.toSorted() });
