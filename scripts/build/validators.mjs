import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { transform } from 'esbuild';

/** Node 20 cannot import TypeScript by itself. */
async function importTypeScript(file) {
  const { code } = await transform(readFileSync(file, 'utf8'), { loader: 'ts' });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

/** Replaces the project package's validators.ts with compiled validators, so that no run loads ajv. */
export const compiledValidators = {
  name: 'compiled-validators',
  setup(plugin) {
    plugin.onLoad({ filter: /[\\/]project[\\/]src[\\/]reader[\\/]validators\.ts$/ }, async ({ path }) => {
      const { ajvOptions } = await importTypeScript(join(path, '../schemas.ts'));
      const ajv = new Ajv({ ...ajvOptions, code: { source: true, esm: true, lines: true } });
      const names = Object.keys(ajvOptions.schemas).join(', ');
      const lookUp = `export const validatorOf = (name) => ({ ${names} })[name];`;
      return { contents: `${standaloneCode(ajv)}\n${lookUp}` };
    });
  },
};
