import type { AppProcess } from '@stagesim/ability-runtime';
import { callApi, fieldsOf } from '@stagesim/sdk';
import { sandboxOf } from '../../core-file-kit/sandbox/app-sandbox.ts';
import { badParameter, nonEmptyString } from '../arguments.ts';
import { runExplained } from './app-statements.ts';
import { callOnPool, SQL_API } from './call-order.ts';
import type { Connection } from './connection.ts';
import type { OpenDatabase } from './database.ts';
import { rdbError } from './errors.ts';
import { databasePath } from './paths.ts';
import { rawStatement } from './statements.ts';
import { TableAccess } from './table-access.ts';
import { Transaction } from './transaction.ts';
import { integer } from './values.ts';

const NOT_REBUILT = 0;
const DEFERRED = 0;

export class RdbStore extends TableAccess {
  static override readonly api = '@ohos.data.relationalStore.RdbStore';
  readonly #process: AppProcess;
  readonly #database: OpenDatabase;
  #isClosed = false;

  constructor(database: OpenDatabase) {
    super(database.process, () => this.#connection);
    this.#process = database.process;
    this.#database = database;
    database.users += 1;
  }

  get version(): number {
    return Number(this.#connection.value('PRAGMA user_version'));
  }

  set version(version: unknown) {
    if (integer(version) <= 0) throw badParameter('version', 'a number above 0');
    this.#connection.value(`PRAGMA user_version = ${integer(version)}`);
  }

  get rebuilt(): number {
    return NOT_REBUILT;
  }

  executeSql(...args: unknown[]): unknown {
    return callOnPool(this.#process, 'executeSql', args, (sql, values) => {
      runExplained(this.#connection, rawStatement(sql, values));
    });
  }

  beginTransaction(): void {
    this.#open.begin();
  }

  commit(): void {
    this.#open.end('commit');
  }

  rollBack(): void {
    this.#open.end('rollBack');
  }

  createTransaction(...args: unknown[]): unknown {
    return callOnPool(this.#process, 'createTransaction', args, (options) => {
      const connection = this.#open.connectAgain();
      const type = fieldsOf(options).transactionType || DEFERRED;
      if (type === DEFERRED || !connection.isLockedOut) return new Transaction(connection, type !== DEFERRED);
      connection.close();
      throw rdbError('locked');
    });
  }

  backup(...args: unknown[]): unknown {
    return callOnPool(this.#process, 'backup', args, (name) =>
      this.#open.backup(nonEmptyString('destName', name)),
    );
  }

  restore(...args: unknown[]): unknown {
    return callOnPool(this.#process, 'restore', args, (name) =>
      this.#open.restore(nonEmptyString('srcName', name)),
    );
  }

  /** Takes a path and an alias, or a context, a `StoreConfig` and an alias. */
  attach(...args: unknown[]): unknown {
    return callOnPool(this.#process, 'attach', args, (source, ...rest) => {
      const path = typeof source === 'string' ? source : databasePath(source, rest.shift());
      const alias = nonEmptyString('attachName', rest[0]);
      if (!sandboxOf(this.#process).find(path)) throw rdbError('badPath');
      this.#connection.run({ sql: 'ATTACH ? AS ?', args: [path, alias] });
      return this.#attachedCount();
    });
  }

  detach(...args: unknown[]): unknown {
    return callOnPool(this.#process, 'detach', args, (alias) => {
      this.#connection.run({ sql: 'DETACH ?', args: [nonEmptyString('attachName', alias)] });
      return this.#attachedCount();
    });
  }

  close(): unknown {
    return callApi(this.#process, 'RdbStore.close', { ...SQL_API, run: () => this.#close() });
  }

  #close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#database.users -= 1;
    if (this.#database.users === 0) this.#database.close();
  }

  get #open(): OpenDatabase {
    if (this.#isClosed || !this.#database.connection.isOpen) throw rdbError('closed');
    return this.#database;
  }

  get #connection(): Connection {
    return this.#open.connection;
  }

  #attachedCount(): number {
    const sql = "SELECT count(*) FROM pragma_database_list WHERE name NOT IN ('main', 'temp')";
    return Number(this.#connection.value(sql));
  }
}
