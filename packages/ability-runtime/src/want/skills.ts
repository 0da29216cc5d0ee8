import type { Skill, SkillUri } from '@stagesim/project';
import { matchesType, typeOfSuffix } from './mime-types.ts';
import { type Mismatch, Progress, uriMismatch } from './uri-matching.ts';
import type { Want } from './want.ts';

const HOME_ACTION = 'ohos.want.action.home';
/** The older name of the action that an icon tap sends. It matches the newer one. */
export const LEGACY_HOME_ACTION = 'action.system.home';

const canonicalAction = (action: string): string => (action === LEGACY_HOME_ACTION ? HOME_ACTION : action);

function linkFeatureOf({ parameters }: Want): string {
  return typeof parameters.linkFeature === 'string' ? parameters.linkFeature : '';
}

function typesOf({ parameters, type }: Want): readonly string[] {
  const listed = parameters['ohos.ability.params.uriTypes'];
  if (Array.isArray(listed) && typeof listed[0] === 'string') return listed;
  return type === '' ? [] : [type];
}

function actionMismatch({ actions }: Skill, action: string): Mismatch | undefined {
  const progress = Progress.action;
  if (actions.length === 0)
    return { progress, rule: 'it has no action, and a skill without one matches nothing' };
  if (action === '' || actions.some((declared) => canonicalAction(declared) === canonicalAction(action)))
    return undefined;
  return { progress, rule: `its actions (${actions.join(', ')}) do not include "${action}"` };
}

function entityMismatch({ entities }: Skill, want: Want): Mismatch | undefined {
  const lacking = want.entities.find((entity) => !entities.includes(entity));
  if (lacking === undefined) return undefined;
  return { progress: Progress.entities, rule: `it lacks the entity "${lacking}"` };
}

function typeMismatch(entry: SkillUri, types: readonly string[]): Mismatch | undefined {
  if (types.length === 0 ? entry.type === '' : types.some((type) => matchesType(entry.type, type)))
    return undefined;
  const declared = entry.type === '' ? 'no type' : `the type "${entry.type}"`;
  const rule = `it declares ${declared}, and the Want has ${types.join(', ') || 'none'}`;
  return { progress: Progress.type, rule };
}

/** A uri with no type may still match by the type of its suffix. */
function matchesBySuffix(entry: SkillUri, uri: string, isUriMatch: boolean): boolean {
  if (uri.startsWith('mailto:') || !matchesType(entry.type, typeOfSuffix(uri))) return false;
  return isUriMatch || (entry.scheme === '' && !uri.includes('://'));
}

function entryMismatch(entry: SkillUri, want: Want): Mismatch | undefined {
  const [uri = ''] = want.uri.split('?');
  const types = typesOf(want);
  if (uri === '' && entry.scheme !== '') {
    return { progress: Progress.scheme, rule: `it needs a uri of the scheme "${entry.scheme}"` };
  }
  const ofUri = uri === '' ? undefined : uriMismatch(entry, uri);
  if (uri !== '' && types.length === 0 && matchesBySuffix(entry, uri, !ofUri)) return undefined;
  return ofUri ?? typeMismatch(entry, types);
}

/** One entry must match both the uri and the type. If none does, this gives the mismatch that came nearest. */
function entriesMismatch(entries: readonly SkillUri[], want: Want): Mismatch | undefined {
  let nearest: Mismatch = { progress: Progress.entities, rule: 'it has no uris entry' };
  for (const entry of entries) {
    const mismatch = entryMismatch(entry, want);
    if (!mismatch) return undefined;
    if (mismatch.progress > nearest.progress) nearest = mismatch;
  }
  return nearest;
}

/** Whether a Want has anything that a skill could match. */
export function hasMatchableFields(want: Want): boolean {
  const hasText = want.action !== '' || want.uri !== '' || linkFeatureOf(want) !== '';
  return hasText || want.entities.length > 0 || typesOf(want).length > 0;
}

/**
 * Why a skill does not match, or `undefined` if it does. A skill whose uris match ranks as a near miss even
 * if its action or entities fail.
 */
// Follows Skill::Match in bundlemanager_bundle_framework, skill.cpp.
export function skillMismatch(skill: Skill, want: Want): Mismatch | undefined {
  const hasData = want.uri !== '' || typesOf(want).length > 0;
  const linkFeature = linkFeatureOf(want);
  if (linkFeature !== '') {
    const entries = skill.uris.filter((entry) => entry.linkFeature === linkFeature);
    if (entries.length === 0)
      return { progress: 0, rule: `no uris entry has the linkFeature "${linkFeature}"` };
    return hasData ? entriesMismatch(entries, want) : undefined;
  }
  const ofData = hasData || skill.uris.length > 0 ? entriesMismatch(skill.uris, want) : undefined;
  const ofIntent = actionMismatch(skill, want.action) ?? entityMismatch(skill, want);
  if (!ofIntent || !hasData) return ofIntent ?? ofData;
  return { rule: ofIntent.rule, progress: ofData?.progress ?? Progress.type };
}
