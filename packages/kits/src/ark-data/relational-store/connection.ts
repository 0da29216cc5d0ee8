import type { AppProcess } from '@stagesim/ability-runtime';
import type { Database, Statement as Prepared } from 'node-sqlite3-wasm';
import { sandboxOf } from '../../core-file-kit/sandbox/app-sandbox.ts';
import { FileNode } from '../../core-file-kit/sandbox/nodes.ts';
import { sqliteOf } from './engine.ts';
import { errorKindOf, rdbError, SqlFailure } from './errors.ts';
import type { SqlValue, Statement } from './values.ts';

export interface Rows {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly SqlValue[])[];
}

/**
 * The SQLite library uses this method to name a row's values. We replace it, so that columns with equal
 * names all survive.
 */
type NamedColumns = Prepared & { _getColumnNames(): (string | number)[] };

/** Changes stay in the connection until they are committed, so the file always holds a committed state. */
const SETTINGS = 'PRAGMA journal_mode = MEMORY; PRAGMA cache_spill = OFF; PRAGMA foreign_keys = OFF;';

/** The header bytes that tell a rollback journal (1) from a write-ahead log (2). */
const FORMAT_OFFSET = 18;
const WAL_FORMAT = 2;
const JOURNAL_FORMAT = Uint8Array.of(1, 1);

/**
 * A device's SQLite reads `"text"` as a string where no such column exists. Our build refuses it, so
 * `prepare` changes the quotes.
 */
const QUOTED_STRING = /^no such column: "(.*)" - should this be a string literal/s;

/** Begins a transaction that takes no lock until its first statement. */
export const DEFERRED_BEGIN = 'BEGIN DEFERRED';

/** The connection whose transaction holds each database file. */
const lockHolders = new WeakMap<FileNode, Connection>();

/** One connection. As with a device's write-ahead log, a transaction blocks other writers, but not readers. */
export class Connection {
  readonly #file: FileNode;
  #database: Database | undefined;
  /**
   * This transaction has read while another held the lock. What it saw may be out of date, so it must not
   * write.
   */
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
    const database = withSqlFailures(() => new Sqlite(path, { readOnly }));
    withSqlFailures(() => database.exec(SETTINGS));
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
    const isReadOnlyNow = isLockedOut || this.#hasStaleView;
    if (isReadOnlyNow) database.exec('PRAGMA query_only = ON');
    try {
      return withSqlFailures(() => readAll(prepare(database, sql), args));
    } catch (error) {
      const isRefusedWrite = error instanceof SqlFailure && error.kind === 'readOnly';
      throw isReadOnlyNow && isRefusedWrite ? new SqlFailure('locked', 'another transaction is open') : error;
    } finally {
      if (isReadOnlyNow) database.exec('PRAGMA query_only = OFF');
      else if (sql !== DEFERRED_BEGIN) lockHolders.set(this.#file, this);
      if (!this.inTransaction) this.#hasStaleView = false;
    }
  }

  /** The first value of the first row. */
  value(sql: string): SqlValue | undefined {
    return this.run({ sql, args: [] }).rows[0]?.[0];
  }

  /** Closes the connection, which rolls back an open transaction. */
  close(): void {
    this.#database?.close();
    this.process.signals.off('exit', this.#forget);
    this.#forget();
  }

  readonly #forget = (): void => {
    this.#database = undefined;
  };
}

function withSqlFailures<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error) || error.name !== 'SQLite3Error') throw error;
    throw new SqlFailure(errorKindOf(error.message), error.message);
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
