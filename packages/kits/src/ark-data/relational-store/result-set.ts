// Follows AbsResultSet in distributeddatamgr_relational_store, abs_result_set.cpp.
import type { AppProcess } from '@stagesim/ability-runtime';
import { byteOrder, PlatformObject } from '@stagesim/kernel';
import { defineApiMethods } from '@stagesim/sdk';
import { badParameter, nonEmptyString } from '../arguments.ts';
import { SQL_API } from './call-order.ts';
import type { Rows } from './connection.ts';
import { rdbError } from './errors.ts';
import { integer, type SqlValue } from './values.ts';

const ColumnType = { NULL: 0, INTEGER: 1, REAL: 2, TEXT: 3, BLOB: 4 } as const;
const BEFORE_FIRST = -1;

/** A cursor over the rows that a query found when it ran. */
export class ResultSet extends PlatformObject {
  static override readonly api = '@ohos.data.relationalStore.ResultSet';
  readonly #process: AppProcess;
  #result: Rows | undefined;
  #index = BEFORE_FIRST;
  #isClosed = false;

  static {
    defineApiMethods(
      ResultSet.prototype,
      { ...SQL_API, owner: 'ResultSet', callerOf: (self) => self.#process },
      {
        getColumnType: (self, column) => self.getColumnTypeSync(column),
        getRows: (self, count, position) => self.#readRows(count, position, () => self.getRow()),
        getRowsData: (self, count, position) =>
          self.#readRows(count, position, () => self.getCurrentRowData()),
      },
    );
  }

  /** `result` is `undefined` for a query that failed. */
  constructor(process: AppProcess, result: Rows | undefined) {
    super();
    this.#process = process;
    this.#result = result;
  }

  get columnNames(): readonly string[] {
    return this.#columns;
  }

  get columnCount(): number {
    return this.#columns.length;
  }

  get rowCount(): number {
    return this.#result?.rows.length ?? -1;
  }

  get rowIndex(): number {
    return this.#index;
  }

  get isAtFirstRow(): boolean {
    return this.#index === 0;
  }

  get isAtLastRow(): boolean {
    return this.#index === this.rowCount - 1;
  }

  get isStarted(): boolean {
    return this.#index !== BEFORE_FIRST;
  }

  get isEnded(): boolean {
    return this.rowCount <= 0 || this.#index === this.rowCount;
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  close(): void {
    this.#isClosed = true;
    this.#result = undefined;
  }

  getColumnNames(): readonly string[] {
    return this.#columns;
  }

  /** Letter case and a table prefix are ignored. */
  getColumnIndex(name: unknown): number {
    const wanted = nonEmptyString('columnName', name).toLowerCase();
    const names = this.#columns.map((column) => column.toLowerCase());
    return names.indexOf(names.includes(wanted) ? wanted : wanted.slice(wanted.lastIndexOf('.') + 1));
  }

  getColumnName(index: unknown): string {
    return this.#columns[integer(index)] ?? '';
  }

  goToRow(position: unknown): boolean {
    const index = integer(position);
    const count = this.rowCount;
    if (index < 0 || count <= 0) return false;
    this.#index = Math.min(index, count);
    return index < count;
  }

  goTo(offset: unknown): boolean {
    return this.goToRow(this.#index + integer(offset));
  }

  goToFirstRow(): boolean {
    return this.goToRow(0);
  }

  goToLastRow(): boolean {
    return this.goToRow(this.rowCount - 1);
  }

  goToNextRow(): boolean {
    return this.goToRow(this.#index + 1);
  }

  goToPreviousRow(): boolean {
    return this.goToRow(this.#index - 1);
  }

  getString(column: unknown): string {
    const value = this.#cell(column);
    return value === null || value instanceof Uint8Array ? '' : String(value);
  }

  getDouble(column: unknown): number {
    const value = this.#cell(column);
    return value instanceof Uint8Array ? 0 : Number.parseFloat(String(value)) || 0;
  }

  getLong(column: unknown): number {
    return Math.trunc(this.getDouble(column));
  }

  /** The SDK does not declare `getInt`, but a device has it and older apps call it. */
  getInt(column: unknown): number {
    return this.getLong(column) | 0;
  }

  getBlob(column: unknown): Uint8Array {
    const value = this.#cell(column);
    return value instanceof Uint8Array ? value : Buffer.from(String(value ?? ''));
  }

  getValue(column: unknown): SqlValue {
    return toAppValue(this.#cell(column));
  }

  isColumnNull(column: unknown): boolean {
    return this.#cell(column) === null;
  }

  getColumnTypeSync(column: unknown): number {
    const value = this.#cell(typeof column === 'string' ? this.getColumnIndex(column) : column);
    if (value === null) return ColumnType.NULL;
    if (value instanceof Uint8Array) return ColumnType.BLOB;
    if (typeof value === 'string') return ColumnType.TEXT;
    return Number.isInteger(Number(value)) ? ColumnType.INTEGER : ColumnType.REAL;
  }

  getCurrentRowData(): SqlValue[] {
    return this.#row.map(toAppValue);
  }

  /** The columns are sorted by name, because a device builds the row from a sorted map. */
  getRow(): Record<string, SqlValue> {
    const cells = this.#row.map((value, index) => [this.#columns[index] ?? '', toAppValue(value)] as const);
    return Object.fromEntries(cells.sort(([left], [right]) => byteOrder(left, right)));
  }

  #readRows(maxCount: unknown, position: unknown, readRow: () => unknown): unknown[] {
    if (integer(maxCount) <= 0) throw badParameter('maxCount', 'a number above 0');
    if (this.#isClosed) throw rdbError('closed');
    const rows: unknown[] = [];
    let hasRow = this.goToRow(position ?? Math.max(this.#index, 0));
    for (; hasRow && rows.length < integer(maxCount); hasRow = this.goToNextRow()) rows.push(readRow());
    return rows;
  }

  get #columns(): readonly string[] {
    return this.#result?.columns ?? [];
  }

  get #row(): readonly SqlValue[] {
    const row = this.#result?.rows[this.#index];
    if (!row) throw rdbError(this.#isClosed ? 'closed' : 'noRow');
    return row;
  }

  #cell(column: unknown): SqlValue {
    const value = this.#row[integer(column)];
    if (value === undefined) throw rdbError('noColumn');
    return value;
  }
}

/** A 64-bit integer reaches the app as a number, even where that rounds it. */
export function toAppValue(value: SqlValue): SqlValue {
  return typeof value === 'bigint' ? Number(value) : value;
}
