import type ts from 'ohos-typescript';
import type { LoweringUnit, TypeScript } from '../../pass.ts';
import { decoratorName } from '../../syntax.ts';

/** Warns of what the official compiler refuses with the error `number`. The code still runs here. */
export function refuse(
  unit: LoweringUnit,
  node: ts.Node,
  number: number,
  cause: string,
  remedy: string,
): void {
  const message = `${cause} DevEco Studio refuses to build this (error ${number}).`;
  unit.report(node, { severity: 'warning', code: 'INVALID_UI_SYNTAX', message, remedy });
}

export function decoratorNames(ts: TypeScript, node: ts.Node): string[] {
  return ts.getAllDecorators(node).map((decorator) => decoratorName(ts, decorator));
}
