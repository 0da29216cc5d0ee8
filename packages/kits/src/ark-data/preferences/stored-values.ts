import { posix } from 'node:path';
import { types } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { isRecord } from '@stagesim/kernel';
import { FileNode } from '../../core-file-kit/sandbox/nodes.ts';
import type { Sandbox } from '../../core-file-kit/sandbox/sandbox.ts';

const PRIMITIVE_TYPES = ['number', 'string', 'boolean', 'bigint'];

/** A host copy of `value` as a device stores it, or `undefined` if it cannot. Objects go through JSON. */
export function toStoredValue(value: unknown): unknown {
  if (PRIMITIVE_TYPES.includes(typeof value)) return value;
  if (types.isUint8Array(value)) return new Uint8Array(value);
  if (!isRecord(value)) return undefined;
  try {
    return JSON.parse(JSON.stringify(value));
  } catch {
    return undefined;
  }
}

/** The values in a preferences file. A missing or damaged file counts as empty, as on a device. */
export function readPreferencesFile(sandbox: Sandbox, path: string): Map<string, unknown> {
  const file = sandbox.find(path);
  try {
    const values: unknown = file instanceof FileNode ? deserialize(file.bytes) : undefined;
    if (!(values instanceof Map)) return new Map();
    // `deserialize` gives byte arrays that share memory with the file, so they are copied.
    return new Map([...values].map(([key, value]) => [key, copyBytes(value)]));
  } catch {
    return new Map();
  }
}

function copyBytes(value: unknown): unknown {
  return types.isUint8Array(value) ? new Uint8Array(value) : value;
}

/** Replaces the values in a preferences file, and creates its folder if needed. */
export function writePreferencesFile(sandbox: Sandbox, path: string, values: Map<string, unknown>): void {
  sandbox.ensureDirectory(posix.dirname(path));
  sandbox.writeFile(path, serialize(values));
}
