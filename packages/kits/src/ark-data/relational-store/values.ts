import { types } from 'node:util';
import { isRecord } from '@stagesim/kernel';
import { number } from '@stagesim/sdk';
import { badParameter } from '../arguments.ts';

export type SqlValue = null | number | bigint | string | Uint8Array;

/** SQL text, and the values of its placeholders. */
export interface Statement {
  readonly sql: string;
  readonly args: readonly SqlValue[];
}

export function toSqlValue(value: unknown): SqlValue {
  if (value === null || value === undefined) return null;
  if (typeof value === 'boolean') return Number(value);
  if (typeof value === 'number' || typeof value === 'string' || typeof value === 'bigint') return value;
  if (types.isUint8Array(value)) return new Uint8Array(value);
  throw badParameter('value', 'a ValueType');
}

export function toSqlValues(values: unknown): SqlValue[] {
  if (values === undefined || values === null) return [];
  if (!Array.isArray(values)) throw badParameter('bindArgs', 'an array of ValueType');
  return Array.from(values, toSqlValue);
}

/** The columns of a `ValuesBucket`. One whose value is `undefined` is left out. */
export function readBucket(bucket: unknown): Map<string, SqlValue> {
  if (!isRecord(bucket)) throw badParameter('values', 'a ValuesBucket');
  const entries = Object.entries(bucket).filter(([, value]) => value !== undefined);
  if (entries.length === 0) throw badParameter('values', 'a ValuesBucket that is not empty');
  return new Map(entries.map(([column, value]) => [column, toSqlValue(value)]));
}

export const placeholders = (count: number): string => Array(count).fill('?').join(', ');

/** A number as native code reads it: 32 bits, with no fraction. */
export function integer(value: unknown): number {
  return number(value, () => badParameter('value', 'a number')) | 0;
}
