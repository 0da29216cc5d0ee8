import { expect, test } from 'vitest';
import { codes, evaluate, launch, newDevice } from '../support.ts';

const FILE = 'entry/src/main/ets/EntryAbility.ets';
const imports = `import { relationalStore } from '@kit.ArkData';
  const config = (more) => ({ name: 'a.db', securityLevel: relationalStore.SecurityLevel.S1, ...more });`;
const OPEN = `const store = await relationalStore.getRdbStore(this.context, config());
  await store.executeSql('CREATE TABLE IF NOT EXISTS pet (name TEXT NOT NULL, age INTEGER)');`;

async function reported(code: string, api = 12) {
  const { device } = await evaluate(`${OPEN} ${code}`, { imports, api });
  return device.diagnostics.map(({ severity, code }) => `${severity} ${code}`);
}

test.each([
  [{ encrypt: true }, { encrypt: false }, []],
  [{ encrypt: false }, { encrypt: true }, ['RDB_ENCRYPT_IGNORED']],
  [{}, { isReadOnly: true }, []],
  [{}, { securityLevel: 3 }, []],
])('a store opened with %j opens again with %j', async (first, second, expected) => {
  const { result, device } = await evaluate(
    `const first = await relationalStore.getRdbStore(this.context, config(${JSON.stringify(first)}));
     await first.executeSql('CREATE TABLE pet AS SELECT 1');
     const second = await relationalStore.getRdbStore(this.context, config(${JSON.stringify(second)}));
     return second.querySqlSync('SELECT * FROM pet').rowCount;`,
    { imports },
  );
  expect([result, codes(device)]).toEqual([1, expected]);
});

test('getRdbStoreSync refuses another security level while the store is open', async () => {
  const code = `${OPEN} return outcome(() => relationalStore.getRdbStoreSync(this.context, config({ securityLevel: 3 })));`;
  expect((await evaluate(code, { imports })).result).toBe(14800017);
});

const ALTER = `'ALTER TABLE pet ADD COLUMN age INTEGER'`;

test.each([
  [
    `for (const n of [1, 2]) try { await store.executeSql(${ALTER}); } catch {}`,
    ['info RDB_STATEMENT_FAILED'],
  ],
  [`try { store.executeSync(${ALTER}); } catch {}`, ['info RDB_STATEMENT_FAILED']],
  [`store.executeSql(${ALTER}, (error) => log(error.code));`, ['info RDB_STATEMENT_FAILED']],
  [`store.executeSql(${ALTER}, () => {});`, ['warning RDB_STATEMENT_FAILED']],
  [`store.executeSql(${ALTER});`, ['warning RDB_STATEMENT_FAILED', 'warning UNHANDLED_REJECTION']],
  [`await store.querySql('SELECT * FROM absent');`, ['warning RDB_STATEMENT_FAILED']],
  [`await store.batchInsert('pet', [{ age: 1 }]);`, ['warning RDB_STATEMENT_FAILED']],
])('a refused statement is a warning only if the app does not learn of it: %s', async (code, expected) => {
  expect(await reported(code)).toEqual(expected);
});

test('a refused statement that crashes the app is explained', async () => {
  const { device } = await evaluate(`${OPEN} setTimeout(() => store.executeSync(${ALTER}), 5);`, { imports });
  await device.advance(5);
  expect(device.diagnostics).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('duplicate column') },
  ]);
});

test.each([
  [12, 'SELECT concat(name, age) FROM pet', true],
  [20, 'SELECT concat(name, age) FROM pet', false],
  [20, 'SELECT floor(age) FROM pet', true],
  [20, 'SELECT if(age, 1, 2) FROM pet', true],
  [12, 'CREATE TABLE IF NOT EXISTS log (line TEXT)', false],
  [12, 'CREATE VIRTUAL TABLE words USING fts5(line)', false],
])('at API %i, whether a device refuses %s is %s', async (api, sql, isRefused) => {
  const found = await reported(`await store.executeSql(\`${sql}\`);`, api);
  expect(found).toEqual(isRefused ? ['warning RDB_SQL_NOT_ON_DEVICE'] : []);
});

test('FTS4, which a device has, and a store in memory are reported as not simulated', async () => {
  const { device } = await evaluate(
    `${OPEN} await outcome(() => store.executeSql('CREATE VIRTUAL TABLE words USING fts4(line)'));
     await relationalStore.getRdbStore(this.context, config({ name: 'b.db', persist: false }));`,
    { imports },
  );
  expect(device.unsimulated.join()).toMatch(/fts4.*persist/);
});

test.each([
  [`store.executeSql('CREATE TABLE toy (name)'); await store.insert('toy', { name: 'ball' });`, true],
  [`store.insert('pet', { name: 'Rex' }); store.querySqlSync('SELECT * FROM pet');`, true],
  [`await store.insert('pet', { name: 'Rex' }); await store.querySql('SELECT * FROM pet');`, false],
  [`store.insert('pet', { name: 'Rex' }, () => store.querySql('SELECT * FROM pet'));`, false],
  [`store.insertSync('pet', { name: 'Rex' }); store.querySql('SELECT * FROM pet');`, false],
  [`store.executeSql('CREATE TABLE IF NOT EXISTS pet (name)'); store.querySql('SELECT * FROM pet');`, false],
  [`await Promise.all(['a', 'b'].map((name) => store.insert('pet', { name })));`, false],
  [`store.executeSql('CREATE TABLE toy (name)'); store.executeSql('CREATE TABLE bed (name)');`, false],
])('whether an await is missing in %s is %s', async (code, isMissing) => {
  expect(await reported(code)).toEqual(isMissing ? ['warning RDB_CALL_NOT_AWAITED'] : []);
});

test('an endless statement names its line, and other devices can still use SQLite', async () => {
  const endless = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n';
  const body = `async work() { ${OPEN}
    await store.querySql('${endless}'); }
    start() { this.work(); }`;
  const device = await newDevice({ limits: { taskMs: 2000 } });
  const { ability } = await launch(device, body, { imports });
  await ability.call('start').catch(() => undefined);
  const blocked = device.diagnostics.find(({ code }) => code === 'MAIN_THREAD_BLOCKED');
  expect(blocked).toMatchObject({ file: FILE, line: 11 });

  expect(await reported(`await store.insert('pet', { name: 'Rex' });`)).toEqual([]);
});
