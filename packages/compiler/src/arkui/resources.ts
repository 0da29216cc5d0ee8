import type { Call } from './elements.ts';
import type { Lowering } from './lowering.ts';

/** The `type` of a Resource, by the middle part of a name such as `app.string.title`. */
const RESOURCE_TYPES = new Map([
  ['color', 10001],
  ['float', 10002],
  ['string', 10003],
  ['plural', 10004],
  ['boolean', 10005],
  ['intarray', 10006],
  ['integer', 10007],
  ['pattern', 10008],
  ['strarray', 10009],
  ['media', 20000],
  ['symbol', 40000],
]);
const RAW_FILE_TYPE = 30000;
const UNKNOWN = -1;
/** Ids depend on other files, so the runtime looks them up. A pool thread has no `__ui`. */
const RESOLVE = `(typeof __ui === 'object' ? __ui.resource : Object)`;

/** `$r` and `$rawfile` are not functions on a device: each call is compiled to a Resource literal. */
export function lowerResource(lowering: Lowering, call: Call): boolean {
  const { ts, unit } = lowering;
  const callee = call.expression;
  if (!ts.isIdentifier(callee) || !['$r', '$rawfile'].includes(callee.text)) return false;
  const [name] = call.arguments;
  const typeName = name && ts.isStringLiteralLike(name) ? name.text.split('.')[1] : undefined;
  const type = callee.text === '$rawfile' ? RAW_FILE_TYPE : (RESOURCE_TYPES.get(typeName ?? '') ?? UNKNOWN);
  const origin = `bundleName: ${JSON.stringify(unit.bundleName)}, moduleName: ${JSON.stringify(unit.moduleName)}`;

  // A bracket at the start of a line would continue the statement before it.
  const opening = `Object(${RESOLVE}({ id: ${UNKNOWN}, type: ${type}, params: [`;
  lowering.replace(callee.getStart(), call.arguments.pos, opening);
  for (const argument of call.arguments) lowering.visit(argument);
  lowering.replace(call.end - 1, call.end, `], ${origin} }))`);
  return true;
}
