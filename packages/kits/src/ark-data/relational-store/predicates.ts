// Follows AbsPredicates in distributeddatamgr_relational_store, abs_predicates.cpp.
import { PlatformObject, type Realm } from '@stagesim/kernel';
import { defineMethods, string } from '@stagesim/sdk';
import { badParameter, nonEmptyString } from '../arguments.ts';
import { integer, placeholders, type SqlValue, type Statement, toSqlValue, toSqlValues } from './values.ts';

/** The parts of a statement that predicates give. */
export interface Clauses {
  readonly table: string;
  distinct?: boolean;
  index?: string;
  readonly where: string[];
  readonly whereArgs: SqlValue[];
  readonly groups: string[];
  having?: Statement;
  readonly order: string[];
  limit?: number;
  offset?: number;
}

/** The methods that compare a field with one value, and their operators. */
const COMPARISONS = {
  equalTo: '=',
  notEqualTo: '<>',
  greaterThan: '>',
  lessThan: '<',
  greaterThanOrEqualTo: '>=',
  lessThanOrEqualTo: '<=',
  like: 'LIKE',
  notLike: 'NOT LIKE',
  glob: 'GLOB',
};

const text = (value: unknown): string => string(value, () => badParameter('value', 'a string'));

const clausesByPredicates = new WeakMap<object, Clauses>();

export function clausesOf(predicates: unknown): Clauses {
  const clauses = clausesByPredicates.get(predicates as object);
  if (!clauses) throw badParameter('predicates', 'an RdbPredicates');
  return clauses;
}

/** The `RdbPredicates` class of one realm, to which it reports ignored conditions. */
export function predicatesClass(realm: Realm): new (table: unknown) => object {
  return class RdbPredicates extends Predicates {
    constructor(table: unknown) {
      super(realm, table);
    }
  };
}

class Predicates extends PlatformObject {
  static override readonly api = '@ohos.data.relationalStore.RdbPredicates';
  readonly #realm: Realm;
  readonly #clauses: Clauses;
  /** True after a complete condition: the next one then needs AND or OR before it. */
  #needsJoin = false;

  static {
    for (const [name, operator] of Object.entries(COMPARISONS)) {
      defineMethods(Predicates.prototype, {
        [name]: (self, field, value) => self.#condition(field, `${operator} ?`, [toSqlValue(value)]),
      });
    }
  }

  constructor(realm: Realm, table: unknown) {
    super();
    this.#realm = realm;
    this.#clauses = { table: nonEmptyString('name', table), where: [], whereArgs: [], groups: [], order: [] };
    clausesByPredicates.set(this, this.#clauses);
  }

  contains(field: unknown, value: unknown): this {
    return this.#condition(field, 'LIKE ?', [`%${text(value)}%`]);
  }

  notContains(field: unknown, value: unknown): this {
    return this.#condition(field, 'NOT LIKE ?', [`%${text(value)}%`]);
  }

  beginsWith(field: unknown, value: unknown): this {
    return this.#condition(field, 'LIKE ?', [`${text(value)}%`]);
  }

  endsWith(field: unknown, value: unknown): this {
    return this.#condition(field, 'LIKE ?', [`%${text(value)}`]);
  }

  isNull(field: unknown): this {
    return this.#condition(field, 'IS NULL', []);
  }

  isNotNull(field: unknown): this {
    return this.#condition(field, 'IS NOT NULL', []);
  }

  between(field: unknown, low: unknown, high: unknown): this {
    return this.#condition(field, 'BETWEEN ? AND ?', toSqlValues([low, high]));
  }

  notBetween(field: unknown, low: unknown, high: unknown): this {
    return this.#condition(field, 'NOT BETWEEN ? AND ?', toSqlValues([low, high]));
  }

  in(field: unknown, values: unknown): this {
    return this.#membership(field, 'IN', toSqlValues(values));
  }

  notIn(field: unknown, values: unknown): this {
    return this.#membership(field, 'NOT IN', toSqlValues(values));
  }

  orderByAsc(field: unknown): this {
    this.#clauses.order.push(`${nonEmptyString('field', field)} ASC`);
    return this;
  }

  orderByDesc(field: unknown): this {
    this.#clauses.order.push(`${nonEmptyString('field', field)} DESC`);
    return this;
  }

  beginWrap(): this {
    this.#clauses.where.push(this.#needsJoin ? 'AND (' : '(');
    this.#needsJoin = false;
    return this;
  }

  endWrap(): this {
    if (this.#needsJoin) this.#clauses.where.push(')');
    return this;
  }

  or(): this {
    if (this.#needsJoin) this.#clauses.where.push('OR');
    this.#needsJoin = false;
    return this;
  }

  /** Conditions are joined by AND anyway. */
  and(): this {
    return this;
  }

  distinct(): this {
    this.#clauses.distinct = true;
    return this;
  }

  limitAs(limit: unknown): this {
    this.#clauses.limit = integer(limit) > 0 ? integer(limit) : undefined;
    return this;
  }

  offsetAs(offset: unknown): this {
    this.#clauses.offset = integer(offset);
    return this;
  }

  groupBy(fields: unknown): this {
    if (!Array.isArray(fields)) throw badParameter('fields', 'an array of strings');
    this.#clauses.groups.push(...Array.from(fields, (field) => nonEmptyString('field', field)));
    return this;
  }

  having(conditions: unknown, args: unknown): this {
    this.#clauses.having = { sql: nonEmptyString('conditions', conditions), args: toSqlValues(args) };
    return this;
  }

  indexedBy(index: unknown): this {
    this.#clauses.index = nonEmptyString('field', index);
    return this;
  }

  #membership(field: unknown, operator: string, values: SqlValue[]): this {
    if (values.length === 0) return this.#ignore(field, 'an empty array');
    return this.#append(field, `${operator} (${placeholders(values.length)})`, values);
  }

  #condition(field: unknown, test: string, values: SqlValue[]): this {
    return values.includes('') ? this.#ignore(field, 'an empty string') : this.#append(field, test, values);
  }

  #append(field: unknown, test: string, values: SqlValue[]): this {
    const condition = `${nonEmptyString('field', field)} ${test}`;
    this.#clauses.where.push(this.#needsJoin ? `AND ${condition}` : condition);
    this.#clauses.whereArgs.push(...values);
    this.#needsJoin = true;
    return this;
  }

  #ignore(field: unknown, given: string): this {
    this.#realm.diagnose({
      severity: 'warning',
      code: 'RDB_CONDITION_IGNORED',
      message: `The condition on ${nonEmptyString('field', field)} was given ${given}, so it is dropped and no longer narrows the rows.`,
      remedy: 'Check for the empty value first. A delete or update without its condition changes every row.',
    });
    return this;
  }
}
