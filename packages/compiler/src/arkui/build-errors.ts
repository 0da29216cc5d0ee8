import type ts from 'ohos-typescript';
import type { LoweringUnit } from '../passes/pass.ts';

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
