import type ts from 'ohos-typescript';
import type { TypeScript } from '../parser/load-parser.ts';
import { decoratorName, findDecorator } from '../parser/syntax.ts';

/** Callbacks that a device calls during layout or for a theme, neither of which is simulated. */
const CALLBACKS = ['onMeasure', 'onLayout', 'onMeasureSize', 'onPlaceChildren', 'onWillApplyTheme'];
/** A device calls the first two on a reused struct, in place of the last two. */
const REUSE_CALLBACKS = ['aboutToReuse', 'aboutToRecycle', 'aboutToAppear', 'aboutToDisappear'];

/** The features of a struct for which a device would run app code that stagesim does not. */
export function unsimulatedFeatures(ts: TypeScript, struct: ts.StructDeclaration): string[] {
  const method = (name: string): ts.Node | undefined =>
    struct.members.find((member) => ts.isMethodDeclaration(member) && member.name.getText() === name);
  const features = CALLBACKS.filter(method).map((name) => `CustomComponent.${name}`);
  if (/\.on(Enter|Exit)\b/.test(method('pageTransition')?.getText() ?? '')) {
    features.push('CustomComponent.pageTransition');
  }
  const reusable = findDecorator(ts, struct, ['Reusable', 'ReusableV2']);
  if (reusable && REUSE_CALLBACKS.some(method)) features.push(decoratorName(ts, reusable));
  const component = findDecorator(ts, struct, ['Component', 'ComponentV2']);
  if (/\bfreezeWhenInactive\s*:\s*true\b/.test(component?.getText() ?? '')) {
    features.push('ComponentOptions.freezeWhenInactive');
  }
  return features;
}
