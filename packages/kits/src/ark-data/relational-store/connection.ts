import type { AppProcess } from '@stagesim/ability-runtime';
import type { Database, Statement as Prepared } from 'node-sqlite3-wasm';
import { sandboxOf } from '../../core-file-kit/sandbox/app-sandbox.ts';
import { FileNode } from '../../core-file-kit/sandbox/nodes.ts';
import { sqliteOf } from './engine.ts';
import { faultOf, rdbError, SqlFailure } from './errors.ts';
import type { SqlValue, Statement } from './values.ts';

export interface Rows {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly SqlValue[])[];
}

/** The library names a row's values by this method, which would lose columns that share a name. */
type NamedColumns = Prepared & { _getColumnNames(): (string | number)[] };

/** Changes stay in the connection until they are committed, so the file always holds a committed state. */
const SETTINGS = 'PRAGMA journal_mode = MEMORY; PRAGMA cache_spill = OFF; PRAGMA foreign_keys = OFF;';

/** The header bytes that tell a rollback journal (1) from a write-ahead log (2). */
const FORMAT_OFFSET = 18;
const WAL_FORMAT = 2;
const JOURNAL_FORMAT = Uint8Array.of(1, 1);

/** A device's SQLite reads `"text"` as a string where no such column exists. This build refuses. */
const QUOTED_STRING = /^no such column: "(.*)" - should this be a string literal/s;

/** It takes no lock until the transaction's first statement. */
export const DEFERRED_BEGIN = 'BEGIN DEFERRED';

/** The connection whose transaction holds each database file. */
const lockHolders = new WeakMap<FileNode, Connection>();

/** One connection. As under a device's write-ahead log, a transaction shuts out other writers only. */
export class Connection {
  readonly #file: FileNode;
  #database: Database | undefined;
  /** Its transaction has read beside another's, so writing on top of what it saw would damage the file. */
  #hasStaleView = false;

  constructor(
    readonly process: AppProcess,
    readonly path: string,
    readOnly = false,
  ) {
    const sandbox = sandboxOf(process);
    const existing = sandbox.find(path);
    // The library has no write-ahead log, and a database made on a device asks for one.
    if (existing instanceof FileNode && existing.bytes[FORMAT_OFFSET] === WAL_FORMAT) {
      existing.write(JOURNAL_FORMAT, FORMAT_OFFSET);
    }
    const Sqlite = sqliteOf(process);
    const database = translating(() => new Sqlite(path, { readOnly }));
    translating(() => database.exec(SETTINGS));
    this.#database = database;
    this.#file = sandbox.getFile(path);
    process.signals.once('exit', this.#forget);
  }

  get isOpen(): boolean {
    return this.#database !== undefined;
  }

  get inTransaction(): boolean {
    return this.#database?.inTransaction ?? false;
  }

  get isLockedOut(): boolean {
    const holder = lockHolders.get(this.#file);
    return holder !== undefined && holder !== this && holder.inTransaction;
  }

  /** Runs the first statement of `sql`, as a device does, and gives all its rows. */
  run({ sql, args }: Statement): Rows {
    const database = this.#database;
    if (!database) throw rdbError('closed');
    const { isLockedOut } = this;
    if (isLockedOut && this.inTransaction) this.#hasStaleView = true;
    const isBarred = isLockedOut || this.#hasStaleView;
    if (isBarred) database.exec('PRAGMA query_only = ON');
    try {
      return translating(() => readAll(prepare(database, sql), args));
    } catch (error) {
      const isRefusedWrite = error instanceof SqlFailure && error.fault === 'readOnly';
      throw isBarred && isRefusedWrite ? new SqlFailure('locked', 'another transaction is open') : error;
    } finally {
      if (isBarred) database.exec('PRAGMA query_only = OFF');
      else if (sql !== DEFERRED_BEGIN) lockHolders.set(this.#file, this);
      if (!this.inTransaction) this.#hasStaleView = false;
    }
  }

  /** The first value of the first row. */
  value(sql: string): SqlValue | undefined {
    return this.run({ sql, args: [] }).rows[0]?.[0];
  }

  /** An open transaction is rolled back. */
  close(): void {
    this.#database?.close();
    this.process.signals.off('exit', this.#forget);
    this.#forget();
  }

  readonly #forget = (): void => {
    this.#database = undefined;
  };
}

function translating<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error) || error.name !== 'SQLite3Error') throw error;
    throw new SqlFailure(faultOf(error.message), error.message);
  }
}

function prepare(database: Database, sql: string): NamedColumns {
  try {
    return database.prepare(sql) as NamedColumns;
  } catch (error) {
    const text = QUOTED_STRING.exec(error instanceof Error ? error.message : '')?.[1];
    const requoted = text === undefined ? sql : requote(sql, text);
    if (requoted === sql) throw error;
    return prepare(database, requoted);
  }
}

function requote(sql: string, text: string): string {
  const quoted = `"${text.replaceAll('"', '""')}"`;
  const literal = `'${text.replaceAll("'", "''")}'`;
  return sql.replace(/'(?:[^']|'')*'|"(?:[^"]|"")*"/g, (token) => (token === quoted ? literal : token));
}

function readAll(statement: NamedColumns, args: readonly SqlValue[]): Rows {
  try {
    const columns = statement._getColumnNames().map(String);
    statement._getColumnNames = () => [...columns.keys()];
    const rows = statement.all([...args]).map((row) => Object.values(row) as SqlValue[]);
    return { columns, rows };
  } finally {
    // After a failed step this throws the same error again.
    statement.finalize();
  }
}
