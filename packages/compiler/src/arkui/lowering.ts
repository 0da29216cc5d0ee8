import type ts from 'ohos-typescript';
import type { TypeScript } from '../parser/load-parser.ts';
import { isVirtual, TRIVIA } from '../parser/syntax.ts';
import type { LoweringUnit } from '../passes/pass.ts';
import { lowerStateArgument } from './arguments.ts';
import { lowerBuilder, lowerStatement } from './blocks.ts';
import { Declarations } from './declarations.ts';
import { chainOf, lowerDialogBuilder, lowerElement } from './elements.ts';
import { lowerResource } from './resources.ts';
import { lowerStruct } from './structs.ts';
import { lowerStyleBlock, lowerStyleFunction } from './styles.ts';

const LEADING_TRIVIA = new RegExp(TRIVIA, 'y');

/** Walks one file and lowers its ArkUI syntax. Edits are made in source order, so insertions at one position nest. */
export class Lowering {
  readonly unit: LoweringUnit;
  readonly ts: TypeScript;
  readonly declarations: Declarations;

  constructor(unit: LoweringUnit) {
    this.unit = unit;
    this.ts = unit.ts;
    this.declarations = new Declarations(unit);
  }

  /** Lowers whatever ArkUI syntax there is in ordinary code. */
  visit(node: ts.Node): void {
    if (!isVirtual(node) && !this.#lower(node)) node.forEachChild((child) => this.visit(child));
  }

  insert(position: number, text: string): void {
    this.unit.edits.appendLeft(position, text);
  }

  /** Replaces a range, and keeps its line breaks. */
  replace(start: number, end: number, text: string): void {
    const lineBreaks = this.unit.sourceFile.text.slice(start, end).replace(/[^\r\n]/g, '');
    if (start === end) this.insert(start, text);
    else this.unit.edits.update(start, end, `${text}${lineBreaks}` || ' ');
  }

  wrap(node: ts.Node, before: string, lowerInside: () => void, after: string): void {
    this.insert(node.getStart(), before);
    lowerInside();
    this.insert(node.end, after);
  }

  /** The position of the first token at or after `position`. */
  nextToken(position: number): number {
    LEADING_TRIVIA.lastIndex = position;
    LEADING_TRIVIA.test(this.unit.sourceFile.text);
    return LEADING_TRIVIA.lastIndex;
  }

  #lower(node: ts.Node): boolean {
    const { ts } = this;
    if (ts.isStructDeclaration(node)) return lowerStruct(this, node);
    if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) {
      return lowerBuilder(this, node) || lowerStyleFunction(this, node);
    }
    if (ts.isObjectLiteralExpression(node)) return lowerStyleBlock(this, node);
    if (ts.isPropertyAssignment(node)) return lowerDialogBuilder(this, node);
    if (ts.isPropertyAccessExpression(node)) return lowerStateArgument(this, node);
    if (ts.isExpressionStatement(node)) {
      const head = chainOf(this, node.expression)?.head;
      if (!head || !ts.isEtsComponentExpression(head)) return false;
      lowerStatement(this, node);
      return true;
    }
    if (!ts.isCallExpression(node) && !ts.isEtsComponentExpression(node)) return false;
    const chain = chainOf(this, node);
    if (!chain?.children) return lowerResource(this, node);
    lowerElement(this, chain);
    return true;
  }
}
