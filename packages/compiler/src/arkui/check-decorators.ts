import type ts from 'ohos-typescript';
import { decoratorNames, hasModifier } from '../parser/syntax.ts';
import type { LoweringUnit } from '../passes/pass.ts';
import { refuse } from './build-errors.ts';
import { STORAGE_DECORATORS, STRUCT_DECORATORS, V1_DECORATORS, V2_DECORATORS } from './declarations.ts';

// Follows validate_ui_syntax.ts, process_component_member.ts and process_struct_componentV2.ts
// in developtools_ace_ets2bundle.

const V2_METHOD_DECORATORS = ['Monitor', 'SyncMonitor', 'Computed'];
const NEED_DEFAULT = ['State', 'Provide', ...STORAGE_DECORATORS];
const REFUSE_DEFAULT = ['Link', 'ObjectLink'];

/** Checks the decorators of the file's structs and classes, and of their members. */
export function checkDecorators(unit: LoweringUnit): void {
  const { ts, sourceFile } = unit;
  const statements = sourceFile.statements.filter(
    (node) => !hasModifier(ts, node, ts.SyntaxKind.DeclareKeyword),
  );
  if (sourceFile.fileName.endsWith('.d.ets')) return;
  const structs = statements.filter(ts.isStructDeclaration);
  for (const struct of structs) checkStruct(unit, struct);
  for (const declaration of statements.filter(ts.isClassDeclaration)) checkClass(unit, declaration);
  for (const extra of structs.filter((struct) => decoratorNames(ts, struct).includes('Entry')).slice(1)) {
    refuse(unit, extra, 10905231, 'This file has more than one @Entry.', 'Give each page a file of its own.');
  }
}

function checkClass(unit: LoweringUnit, node: ts.ClassDeclaration): void {
  const { ts } = unit;
  const decorators = decoratorNames(ts, node);
  const isV2 = decorators.includes('ObservedV2');
  if (isV2 && decorators.includes('Observed')) {
    refuse(unit, node, 10905226, 'A class has both @Observed and @ObservedV2.', 'Keep one of them.');
  }
  for (const member of node.members) {
    const names = decoratorNames(ts, member);
    const needsV2 = names.find((name) => name === 'Trace' || V2_METHOD_DECORATORS.includes(name));
    if (isV2 && names.includes('Track')) {
      refuse(unit, member, 10905344, '@Track is used in an @ObservedV2 class.', 'Use @Trace.');
    } else if (!isV2 && needsV2) {
      const cause = `@${needsV2} is used in a class without @ObservedV2.`;
      refuse(unit, member, 10905343, cause, 'Give the class @ObservedV2.');
    }
  }
}

function checkStruct(unit: LoweringUnit, node: ts.StructDeclaration): void {
  const { ts } = unit;
  const decorators = decoratorNames(ts, node);
  const place = node.name ?? node;
  const isV2 = decorators.includes('ComponentV2');
  const ofV1 = decorators.find((name) => ['Component', 'Reusable', 'CustomDialog'].includes(name));
  if (!decorators.some((name) => name === 'Entry' || STRUCT_DECORATORS.includes(name))) {
    const number = decorators.length === 0 ? 10905233 : 10905230;
    const cause = 'This struct is not a component.';
    refuse(unit, place, number, cause, 'Give it @Component, @ComponentV2 or @CustomDialog.');
  } else if (isV2 && ofV1) {
    refuse(unit, place, 10905229, `A struct has both @ComponentV2 and @${ofV1}.`, 'Keep one of them.');
  }
  const builds = node.members.filter(
    (member) => ts.isMethodDeclaration(member) && member.name.getText() === 'build',
  );
  if (builds.length !== 1) {
    refuse(unit, place, 10905103, `This struct has ${builds.length} build methods.`, 'Give it exactly one.');
  }

  const foreign = isV2 ? V1_DECORATORS : [...V2_DECORATORS, ...V2_METHOD_DECORATORS];
  for (const member of node.members) {
    const mixed = decoratorNames(ts, member).find((name) => foreign.includes(name));
    if (mixed) {
      const cause = `@${mixed} works only in a struct with ${isV2 ? '@Component' : '@ComponentV2'}.`;
      const remedy = 'Use the decorators of either V1 or V2 in one struct.';
      refuse(unit, member, isV2 ? 10905339 : 10905338, cause, remedy);
    } else if (ts.isPropertyDeclaration(member)) {
      if (isV2) checkFieldV2(unit, member);
      else checkFieldV1(unit, node, member);
    }
  }
}

function checkFieldV1(unit: LoweringUnit, struct: ts.StructDeclaration, field: ts.PropertyDeclaration): void {
  const { ts } = unit;
  const decorators = decoratorNames(ts, field);
  const kind = decorators.find((name) => name !== 'Watch' && V1_DECORATORS.includes(name));
  if (!kind) return;
  const variable = `@${kind} ${field.name.getText()}`;
  if (!field.type) {
    refuse(unit, field, 10905305, `${variable} has no type.`, 'Write its type after its name.');
  } else if (field.initializer && REFUSE_DEFAULT.includes(kind)) {
    const cause = `${variable} has a default value.`;
    refuse(unit, field, 10905304, cause, 'Remove it: the parent gives the value.');
  } else if (!field.initializer && NEED_DEFAULT.includes(kind) && !decorators.includes('Require')) {
    refuse(unit, field, 10905303, `${variable} has no default value.`, 'Give it one.');
  } else if (kind !== 'ObjectLink' && isObservedV2Class(unit, field.type.getText())) {
    const cause = `The type of ${variable} is an @ObservedV2 class.`;
    refuse(unit, field, 10905348, cause, `Remove @${kind}: @Trace properties are observed without it.`);
  }

  for (const { expression } of ts.getAllDecorators(field)) {
    const isWatch = ts.isCallExpression(expression) && expression.expression.getText() === 'Watch';
    const method = isWatch ? expression.arguments[0] : undefined;
    if (!method || !ts.isStringLiteral(method)) continue;
    if (struct.members.some(({ name }) => name?.getText() === method.text)) continue;
    const cause = `@Watch names ${method.text}, which is not a method of this struct.`;
    refuse(unit, method, 10905301, cause, 'Add the method, or correct the name.');
  }
}

function isObservedV2Class({ ts, sourceFile }: LoweringUnit, name: string): boolean {
  const declaration = sourceFile.statements.find(
    (node) => ts.isClassDeclaration(node) && node.name?.text === name,
  );
  return declaration !== undefined && decoratorNames(ts, declaration).includes('ObservedV2');
}

function checkFieldV2(unit: LoweringUnit, field: ts.PropertyDeclaration): void {
  const decorators = decoratorNames(unit.ts, field);
  const name = field.name.getText();
  if (decorators.includes('Param')) {
    if (field.initializer || decorators.includes('Require')) return;
    refuse(unit, field, 10905327, `@Param ${name} has no default value.`, 'Give it one, or add @Require.');
  } else if (decorators.includes('Once')) {
    refuse(unit, field, 10905326, `${name} has @Once without @Param.`, 'Add @Param.');
  }
}
