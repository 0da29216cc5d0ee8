// Follows MatchRulesStartupTaskMatcher in ability_ability_runtime, app_startup_task_matcher.cpp.
import type { Want } from '@stagesim/ability-runtime';
import type { DeclaredTask } from './declared.ts';

const INTENT_NAME = 'ohos.insightIntent.executeParam.name';
const URI_PARTS = /^([^:/?#]+):(?:\/\/(?:[^/?#@]*@)?(\[[^\]]*\]|[^:/?#]*)[^/?#]*)?([^?#]*)/;

/** Rules are compared with scheme, host and path alone. */
function comparableUri(uri: string): string {
  const [, scheme, host = '', path] = URI_PARTS.exec(uri) ?? [];
  return scheme ? `${scheme}://${host}${path}` : '';
}

function matches({ matchRules }: DeclaredTask, want: Want, customization: string): boolean {
  if (!matchRules) return false;
  const lists = (rules: readonly string[], value: unknown): boolean =>
    typeof value === 'string' && value !== '' && rules.includes(value);
  return (
    lists(matchRules.uris, comparableUri(want.uri)) ||
    lists(matchRules.actions, want.action) ||
    lists(matchRules.insightIntents, want.parameters[INTENT_NAME]) ||
    lists(matchRules.customization, customization)
  );
}

/**
 * The tasks that a launch starts, without their dependencies: those whose rules match, else all
 * automatic ones.
 */
export function selectAutomatic(
  tasks: readonly DeclaredTask[],
  want: Want | undefined,
  customization = '',
): DeclaredTask[] {
  const matched = want ? tasks.filter((task) => matches(task, want, customization)) : [];
  return matched.length > 0 ? matched : tasks.filter(({ excludeFromAutoStart }) => !excludeFromAutoStart);
}
