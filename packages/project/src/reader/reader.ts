import { posix } from 'node:path';
import { defaultLimits } from '@stagesim/kernel';
import { readText } from '../files/text.ts';
import { FileTree, joinPath } from '../files/tree.ts';
import type { LoadLimits, ProjectPath } from '../model/project.ts';
import type { JsonNode } from './json-node.ts';
import { parseJson5 } from './parse-json.ts';
import { Faults, suggest } from './problems.ts';
import type { SchemaName } from './schemas.ts';
import { validate } from './validate.ts';

/** One pass over a project's files, and the faults that it has met. */
export class Reader {
  readonly tree: FileTree;
  readonly faults = new Faults();
  readonly #limits: LoadLimits;

  constructor(root: string, limits: Partial<LoadLimits> = {}) {
    this.tree = new FileTree(root);
    this.#limits = {
      manifestBytes: limits.manifestBytes ?? defaultLimits.manifestBytes,
      manifestDepth: limits.manifestDepth ?? defaultLimits.manifestDepth,
    };
  }

  /** Parses and validates a file. `undefined` means that it cannot be parsed, which is reported. */
  json(file: ProjectPath, schema?: SchemaName): JsonNode | undefined {
    const text = this.#text(file);
    if (text === undefined) return undefined;
    const document = parseJson5(file, text, this.#limits.manifestDepth, this.faults);
    if (document && schema) validate(document, schema, this.faults);
    return document;
  }

  /** The same for a file that need not exist. */
  optionalJson(path: string, schema: SchemaName): JsonNode | undefined {
    const file = this.tree.findFile(path);
    return file === undefined ? undefined : this.json(file, schema);
  }

  /** The remedy for a path that does not exist, with the neighbour that was probably meant. */
  remedyForMissing(path: ProjectPath, remedy: string): string {
    const folder = this.tree.findDir(joinPath(path, '..'));
    const name = posix.basename(path);
    const neighbours = folder === undefined ? [] : this.tree.list(folder).filter((other) => other !== name);
    return suggest(name, neighbours, remedy);
  }

  #text(file: ProjectPath): string | undefined {
    const at = { file, line: 1 };
    const size = this.tree.stat(file)?.size ?? 0;
    if (size > this.#limits.manifestBytes) {
      this.faults.error(
        'MANIFEST_TOO_LARGE',
        at,
        `The file has ${size} bytes, and the limit for a manifest is ${this.#limits.manifestBytes}.`,
        'Check that it is the right file, or raise the manifestBytes limit.',
      );
      return undefined;
    }

    try {
      return readText(this.tree.absolute(file), ({ code, line, message, remedy = '' }) =>
        this.faults.warn(code, { file, line }, message, remedy),
      );
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      this.faults.error(
        'FILE_UNREADABLE',
        at,
        `The file cannot be read (${code}).`,
        'Check its permissions, and that no other program has locked it.',
      );
      return undefined;
    }
  }
}
