import { posix } from 'node:path';
import type { AppProcess } from '@stagesim/ability-runtime';
import { sandboxOf } from '../../core-file-kit/sandbox/app-sandbox.ts';
import { DirectoryNode, FileNode } from '../../core-file-kit/sandbox/nodes.ts';
import { Connection } from './connection.ts';
import { rdbError } from './errors.ts';

export interface DatabaseOptions {
  readonly path: string;
  readonly isReadOnly: boolean;
  readonly encrypt: boolean;
  readonly securityLevel: unknown;
  /** True for `getRdbStoreSync`, which fails if the file is open with another configuration. */
  readonly refusesChanges?: boolean;
}

/** A database file that a process has open. All its `RdbStore` objects share it. */
export class OpenDatabase {
  connection: Connection;
  /** How many `RdbStore` objects have not been closed. */
  users = 0;
  readonly #transactions = new Set<Connection>();
  /** How many `beginTransaction` calls are open. */
  #depth = 0;

  constructor(
    readonly process: AppProcess,
    readonly options: DatabaseOptions,
  ) {
    this.connection = this.#connect();
  }

  /** The first call begins a transaction, and each further one a savepoint inside it. */
  begin(): void {
    if (!this.connection.inTransaction) this.#depth = 0;
    if (this.connection.isLockedOut) throw rdbError('locked');
    this.connection.value(`SAVEPOINT level${this.#depth}`);
    this.#depth += 1;
  }

  end(action: 'commit' | 'rollBack'): void {
    if (this.#depth === 0 || !this.connection.inTransaction) {
      if (action === 'rollBack') throw rdbError('inner');
      return;
    }
    this.#depth -= 1;
    if (action === 'rollBack') this.connection.value(`ROLLBACK TO level${this.#depth}`);
    this.connection.value(`RELEASE level${this.#depth}`);
  }

  /** A second connection, for a `Transaction`. */
  connectAgain(): Connection {
    for (const earlier of this.#transactions) {
      if (!earlier.isOpen) this.#transactions.delete(earlier);
    }
    const connection = this.#connect();
    this.#transactions.add(connection);
    return connection;
  }

  backup(name: string): void {
    const sandbox = sandboxOf(this.process);
    sandbox.writeFile(this.#siblingPath(name), sandbox.getFile(this.options.path).bytes);
  }

  restore(name: string): void {
    const sandbox = sandboxOf(this.process);
    const backup = sandbox.find(this.#siblingPath(name));
    if (!(backup instanceof FileNode)) throw rdbError('badPath');
    this.close();
    sandbox.writeFile(this.options.path, backup.bytes);
    this.connection = this.#connect();
  }

  close(): void {
    for (const connection of [this.connection, ...this.#transactions]) connection.close();
  }

  #connect(): Connection {
    return new Connection(this.process, this.options.path, this.options.isReadOnly);
  }

  /** A backup is named by a file name beside the database, or by a full path. */
  #siblingPath(name: string): string {
    const path = posix.resolve(posix.dirname(this.options.path), name);
    const folder = sandboxOf(this.process).find(posix.dirname(path));
    if (path === this.options.path || !(folder instanceof DirectoryNode)) throw rdbError('badPath');
    return path;
  }
}
