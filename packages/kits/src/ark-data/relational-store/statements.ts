// Follows SqliteSqlBuilder in distributeddatamgr_relational_store, sqlite_sql_builder.cpp.
import { badParameter, nonEmptyString } from '../arguments.ts';
import { type Clauses, clausesOf } from './predicates.ts';
import { placeholders, readBucket, type Statement, toSqlValues } from './values.ts';

/** The SQL for each value of `ConflictResolution`. */
const ON_CONFLICT = ['', ' OR ROLLBACK', ' OR ABORT', ' OR FAIL', ' OR IGNORE', ' OR REPLACE'];

export const ON_CONFLICT_REPLACE = ON_CONFLICT.indexOf(' OR REPLACE');

function conflictClause(conflict: unknown): string {
  const clause = ON_CONFLICT[Number(conflict ?? 0)];
  if (clause === undefined) throw badParameter('conflict', 'a ConflictResolution');
  return clause;
}

const clause = (keyword: string, body: string | undefined): string => (body ? ` ${keyword} ${body}` : '');

const whereClause = ({ where }: Clauses): string => clause('WHERE', where.join(' '));

const QUOTED_OR_COMMENT = /'[^']*'|"[^"]*"|`[^`]*`|--.*|\/\*[\s\S]*?\*\//g;

export const withoutQuoted = (sql: string): string => sql.replace(QUOTED_OR_COMMENT, ' ');

/** `CREATE TRIGGER` counts as one statement, although its body has semicolons. */
export function hasSeveralStatements(sql: string): boolean {
  if (!sql.includes(';')) return false;
  const bare = withoutQuoted(sql);
  return /;\s*[^\s;]/.test(bare) && !/^\s*CREATE\s+(\w+\s+)?TRIGGER\b/i.test(bare);
}

export function rawStatement(sql: unknown, args: unknown): Statement {
  return { sql: nonEmptyString('sql', sql), args: toSqlValues(args) };
}

/** One statement for all the rows. A column that only some of them have is null in the others. */
export function insertStatement(table: unknown, rows: readonly unknown[], conflict: unknown): Statement {
  const buckets = rows.map(readBucket);
  const columns = [...new Set(buckets.flatMap((bucket) => [...bucket.keys()]))];
  const target = `${nonEmptyString('table', table)} (${columns.join(', ')})`;
  const tuples = buckets.map(() => `(${placeholders(columns.length)})`).join(', ');
  return {
    sql: `INSERT${conflictClause(conflict)} INTO ${target} VALUES ${tuples}`,
    args: buckets.flatMap((bucket) => columns.map((column) => bucket.get(column) ?? null)),
  };
}

export function updateStatement(values: unknown, predicates: unknown, conflict: unknown): Statement {
  const bucket = readBucket(values);
  const clauses = clausesOf(predicates);
  const assignments = [...bucket.keys()].map((column) => `${column} = ?`).join(', ');
  const sql = `UPDATE${conflictClause(conflict)} ${clauses.table} SET ${assignments}${whereClause(clauses)}`;
  return { sql, args: [...bucket.values(), ...clauses.whereArgs] };
}

export function deleteStatement(predicates: unknown): Statement {
  const clauses = clausesOf(predicates);
  return { sql: `DELETE FROM ${clauses.table}${whereClause(clauses)}`, args: clauses.whereArgs };
}

export function selectStatement(predicates: unknown, columns: unknown): Statement {
  const clauses = clausesOf(predicates);
  const { table, distinct, index, groups, having, order, limit, offset } = clauses;
  if (!Array.isArray(columns ?? [])) throw badParameter('columns', 'an array of strings');
  const list = (Array.isArray(columns) && columns.join(', ')) || '*';
  const isPaged = limit !== undefined || offset !== undefined;
  const parts = [
    `SELECT ${distinct ? 'DISTINCT ' : ''}${list} FROM ${table}`,
    clause('INDEXED BY', index),
    whereClause(clauses),
    clause('GROUP BY', groups.join(', ')),
    clause('HAVING', having?.sql),
    clause('ORDER BY', order.join(', ')),
    isPaged ? ` LIMIT ${limit ?? -1} OFFSET ${offset ?? 0}` : '',
  ];
  return { sql: parts.join(''), args: [...clauses.whereArgs, ...(having?.args ?? [])] };
}
