import type { Diagnostic } from '@stagesim/events';
import type MagicString from 'magic-string';
import type ts from 'ohos-typescript';
import type { TypeScript } from '../parser/load-parser.ts';
import type { FileText } from '../parser/parse.ts';

export interface Source extends FileText {
  /** The project module that the file belongs to; for an installed package, the first HAP. */
  readonly moduleName: string;
  readonly bundleName: string;
}

/** What passes note about a file, for static checks. It is cached as JSON with the lowered text. */
export interface SourceFacts {
  /** Top-level classes and structs. */
  readonly classes: ClassFacts[];
  readonly pageReferences: PageReference[];
  /** It calls `import()` with something other than a string literal. */
  hasComputedImport?: boolean;
}

export interface ClassFacts {
  readonly name: string | undefined;
  readonly line: number;
  readonly isStruct: boolean;
  readonly isDefaultExport: boolean;
  /** Names without the `@`. */
  readonly decorators: readonly string[];
  /** The `extends` expression as written. */
  readonly baseName: string | undefined;
  /** Instance methods, and fields whose value is a function. */
  readonly methods: readonly string[];
}

/** A string literal given as the page to `loadContent`, `pushUrl` or `replaceUrl`. */
export interface PageReference {
  readonly call: string;
  readonly url: string;
  readonly line: number;
}

/** One file on its way through the passes. All of them see the tree of the original text. */
export interface LoweringUnit extends Omit<Source, 'text'> {
  readonly ts: TypeScript;
  /** Free of syntax errors, with parent links. Nodes that the parser invents have `virtual` set. */
  readonly sourceFile: ts.SourceFile;
  /** The result must be TypeScript with each line where it was: add and remove no line break. */
  readonly edits: MagicString;
  readonly facts: SourceFacts;
  /** An error counts as a syntax error of the file; anything milder becomes a warning of the project. */
  report(node: ts.Node, diagnostic: Pick<Diagnostic, 'severity' | 'code' | 'message' | 'remedy'>): void;
}

export interface Pass {
  /** A cheap look at the text. A file that no pass needs is not parsed. */
  needs(source: Source): boolean;
  run(unit: LoweringUnit): void;
}
