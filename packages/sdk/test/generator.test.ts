import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { writeFiles } from '#testing';

const script = fileURLToPath(new URL('../../../scripts/generate-sdk-metadata.mjs', import.meta.url));
const generate = (...args) => spawnSync(process.execPath, [script, ...args], { encoding: 'utf8' });

test('the generator keeps names, numbers and forms of result, for dynamic ArkTS only', () => {
  const root = writeFiles({
    'kits/@kit.TeaKit.d.ts': `import kettle from '@ohos.kettle'; export { kettle };`,
    'arkts/@arkts.tea.static.d.ets': 'export declare function brew(): void;',
    'api/device-define/default.json': '{ "SysCaps": ["SystemCapability.Tea"] }',
    'api/@internal/component/ets/cup.d.ts': `interface CupInterface { (): CupAttribute }
      declare const Cup: CupInterface;`,
    'api/@ohos.kettle.d.ts': `declare namespace kettle {
        /** A sentence that must not be copied. */
        enum Heat { LOW, HIGH = 1 << 2, BOILING }
        function boil(): Promise<Heat>;
        function boil(done: AsyncCallback<Heat>): void;
        /** @systemapi */
        function descale(): boolean;
        /**
         * @since 12
         */
        /**
         * @since 14 dynamic
         * @since 23 static
         */
        function pour(): void;
        /** @since 23 static */
        function onBoiled(): void;
      }
      export default kettle;`,
    'compiler/tsconfig.json': '{ "compilerOptions": { "ets": { "components": ["Tray"] } } }',
    'compiler/components/cup.json': '{ "name": "Cup", "atomic": true }',
  });
  expect(generate(root, root, root).stderr).toBe('');

  const table = (name) => {
    const lines = readFileSync(join(root, `${name}.generated.tsv`), 'utf8')
      .trim()
      .split('\n');
    const rows = lines.slice(1).map((line) => line.split('\t'));
    return Object.fromEntries(rows.map(([key, json]) => [key, JSON.parse(json)]));
  };
  const heat = '@ohos.kettle#default.Heat';
  const statics = {
    Heat: { is: 'enum', values: { LOW: 0, HIGH: 4, BOILING: 5 } },
    boil: { is: 'function', promise: heat, callback: heat },
    pour: '()void 12',
    descale: { is: 'function', sync: 'boolean', system: true },
  };
  expect(table('modules')).toEqual({
    '@kit.TeaKit': { kettle: '=@ohos.kettle#default' },
    '@ohos.kettle': { default: { is: 'namespace', statics } },
  });
  expect(table('globals')).toMatchObject({ Cup: { container: false }, Tray: { container: true } });
});

test('the generator says what is wrong with a folder that is no SDK', () => {
  const { status, stderr } = generate(writeFiles({ 'README.md': '' }));
  expect(status).toBe(2);
  expect(stderr).toContain('has no kits folder');
});
