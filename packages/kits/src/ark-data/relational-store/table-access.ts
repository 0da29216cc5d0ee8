import type { AppProcess } from '@stagesim/ability-runtime';
import { PlatformObject } from '@stagesim/kernel';
import { type ApiFunction, defineMethods } from '@stagesim/sdk';
import { badParameter } from '../arguments.ts';
import { explainedFailure, runExplained, runWithWarnings, warnOfSilentFailure } from './app-statements.ts';
import { callOnPool } from './call-order.ts';
import type { Connection } from './connection.ts';
import { SqlFailure } from './errors.ts';
import { ResultSet, toAppValue } from './result-set.ts';
import {
  deleteStatement,
  insertStatement,
  ON_CONFLICT_REPLACE,
  rawStatement,
  selectStatement,
  updateStatement,
} from './statements.ts';
import type { SqlValue, Statement } from './values.ts';

const FAILED = -1;

/** What `RdbStore` and `Transaction` both do with rows. */
export abstract class TableAccess extends PlatformObject {
  readonly #process: AppProcess;
  readonly #connection: () => Connection;

  static {
    const { prototype } = TableAccess;
    // Each `…Sync` method also has a promise and a callback form.
    for (const syncName of Object.getOwnPropertyNames(prototype).filter((name) => name.endsWith('Sync'))) {
      const name = syncName.slice(0, -'Sync'.length);
      const run = Reflect.get(prototype, syncName) as ApiFunction;
      defineMethods(prototype, {
        [name]: (self, ...args) => callOnPool(self.#process, name, args, run.bind(self)),
      });
    }
  }

  /** `connection` is a function, because restoring a store gives the store a new connection. */
  constructor(process: AppProcess, connection: () => Connection) {
    super();
    this.#process = process;
    this.#connection = connection;
  }

  insertSync(table: unknown, values: unknown, conflict: unknown): number {
    const changes = this.#change(insertStatement(table, [values], conflict));
    return changes > 0 ? this.#lastRowId() : FAILED;
  }

  /** Replaces rows that conflict. If SQLite refuses any row, no row is inserted and the result is -1. */
  batchInsertSync(table: unknown, rows: unknown): number {
    const statements = bucketList(rows).map((row) => insertStatement(table, [row], ON_CONFLICT_REPLACE));
    const connection = this.#connection();
    connection.value('SAVEPOINT batch');
    let count = 0;
    let current: Statement | undefined;
    try {
      for (current of statements) count += this.#change(current, runWithWarnings);
      return count;
    } catch (error) {
      connection.value('ROLLBACK TO batch');
      if (!(error instanceof SqlFailure) || !current) throw error;
      if (error.kind === 'locked') throw explainedFailure(connection, error, current);
      warnOfSilentFailure(this.#process.realm, error, current);
      return FAILED;
    } finally {
      connection.value('RELEASE batch');
    }
  }

  batchInsertWithConflictResolutionSync(table: unknown, rows: unknown, conflict: unknown): number {
    const buckets = bucketList(rows);
    return buckets.length > 0 ? this.#change(insertStatement(table, buckets, conflict)) : 0;
  }

  updateSync(values: unknown, predicates: unknown, conflict: unknown): number {
    return this.#change(updateStatement(values, predicates, conflict));
  }

  deleteSync(predicates: unknown): number {
    return this.#change(deleteStatement(predicates));
  }

  querySync(predicates: unknown, columns: unknown): ResultSet {
    return this.#query(selectStatement(predicates, columns));
  }

  querySqlSync(sql: unknown, args: unknown): ResultSet {
    return this.#query(rawStatement(sql, args));
  }

  /** Gives the row id after an INSERT, the count after an UPDATE or DELETE, and a PRAGMA's value. */
  executeSync(sql: unknown, args: unknown): SqlValue {
    const statement = rawStatement(sql, args);
    const verb = /[a-z]+/i.exec(statement.sql)?.[0].toUpperCase();
    if (verb === 'INSERT' || verb === 'REPLACE')
      return this.#change(statement) > 0 ? this.#lastRowId() : FAILED;
    if (verb === 'UPDATE' || verb === 'DELETE') return this.#change(statement);
    return toAppValue(runExplained(this.#connection(), statement).rows[0]?.[0] ?? null);
  }

  #change(statement: Statement, run = runExplained): number {
    run(this.#connection(), statement);
    return Number(this.#connection().value('SELECT changes()'));
  }

  #lastRowId(): number {
    return Number(this.#connection().value('SELECT last_insert_rowid()'));
  }

  /** A query that SQLite refuses still gives a result set, whose `rowCount` is -1. */
  #query(statement: Statement): ResultSet {
    try {
      return new ResultSet(this.#process, runWithWarnings(this.#connection(), statement));
    } catch (error) {
      if (!(error instanceof SqlFailure)) throw error;
      warnOfSilentFailure(this.#process.realm, error, statement);
      return new ResultSet(this.#process, undefined);
    }
  }
}

function bucketList(rows: unknown): unknown[] {
  if (!Array.isArray(rows)) throw badParameter('values', 'an array of ValuesBucket');
  return Array.from(rows);
}
