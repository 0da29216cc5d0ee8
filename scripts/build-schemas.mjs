// Compiles the manifest schemas ahead of time, since loading ajv would cost every run 100 ms.
// With --check it writes nothing, and fails if the committed validators are out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { schemas } from '../packages/project/schemas.mjs';

const HEADER = '// Made from packages/project/schemas.mjs by scripts/build-schemas.mjs. Do not edit.\n';
const names = Object.keys(schemas);

const ajv = new Ajv({
  schemas,
  allErrors: true,
  allowUnionTypes: true,
  messages: false,
  code: { source: true, esm: true, lines: true },
});

const declarations = [
  "import type { ValidateFunction } from 'ajv';",
  ...names.map((name) => `export const ${name}: ValidateFunction;`),
];
const outputs = {
  'validators.generated.js': standaloneCode(ajv, Object.fromEntries(names.map((name) => [name, name]))),
  'validators.generated.d.ts': declarations.join('\n'),
};

for (const [name, code] of Object.entries(outputs)) {
  const file = new URL(`../packages/project/src/schemas/${name}`, import.meta.url);
  const text = `${HEADER}${code.trimEnd()}\n`;
  if (!process.argv.includes('--check')) {
    writeFileSync(file, text);
  } else if (readFileSync(file, 'utf8') !== text) {
    console.error(`${name} is out of date. Run: node scripts/build-schemas.mjs`);
    process.exitCode = 1;
  }
}
