import type { Skill, SkillUri } from '@stagesim/project';
import type { Want } from './want.ts';

export const HOME_ACTION = 'ohos.want.action.home';
export const LEGACY_HOME_ACTION = 'action.system.home';
export const HOME_ENTITY = 'entity.system.home';

const canonicalAction = (action: string): string => (action === LEGACY_HOME_ACTION ? HOME_ACTION : action);

function matchesAction(skill: Skill, action: string): boolean {
  if (action === '') return skill.actions.length > 0;
  return skill.actions.some((declared) => canonicalAction(declared) === canonicalAction(action));
}

function matchesRegex(pattern: string, uri: string): boolean {
  try {
    return new RegExp(`^(?:${pattern})$`).test(uri);
  } catch {
    // The device treats an invalid pattern as a non-match.
    return false;
  }
}

/** Scheme and host ignore case; nothing else of a uri is parsed or decoded. */
function matchesUri(entry: SkillUri, fullUri: string): boolean {
  if (entry.scheme === '') return false;
  const [withoutQuery = ''] = fullUri.split('?');
  const uri = withoutQuery.replace(/^[^:]*(:\/\/[^/]*)?/, (authority) => authority.toLowerCase());
  const scheme = entry.scheme.toLowerCase();
  if (entry.host === '') return uri === scheme || uri.startsWith(`${scheme}:`);

  const origin = `${scheme}://${entry.host.toLowerCase()}${entry.port && `:${entry.port}`}`;
  const { path, pathStartWith, pathRegex } = entry;
  if (!path && !pathStartWith && !pathRegex) {
    return uri === origin || uri.startsWith(`${origin}/`) || (!entry.port && uri.startsWith(`${origin}:`));
  }
  return (
    (path !== '' && uri === `${origin}/${path}`) ||
    (pathStartWith !== '' && uri.startsWith(`${origin}/${pathStartWith}`)) ||
    (pathRegex !== '' && matchesRegex(`${origin}/${pathRegex}`, uri))
  );
}

function matchesType(declared: string, wanted: string): boolean {
  if (declared === '' || wanted === '') return false;
  if (declared === '*/*' || wanted === '*/*') return true;
  if (wanted.endsWith('*')) return declared.startsWith(wanted.slice(0, -1));
  if (declared.endsWith('*')) return wanted.startsWith(declared.slice(0, -1));
  return declared === wanted;
}

function matchesUriAndType(entry: SkillUri, { uri, type }: Want): boolean {
  const uriFits = uri === '' ? entry.scheme === '' : matchesUri(entry, uri);
  const typeFits = type === '' ? entry.type === '' : matchesType(entry.type, type);
  return uriFits && typeFits;
}

export function hasMatchableFields(want: Want): boolean {
  return want.action !== '' || want.entities.length > 0 || want.uri !== '' || want.type !== '';
}

export function matchesSkill(skill: Skill, want: Want): boolean {
  if (!matchesAction(skill, want.action)) return false;
  if (!want.entities.every((entity) => skill.entities.includes(entity))) return false;
  if (skill.uris.length === 0) return want.uri === '' && want.type === '';
  return skill.uris.some((entry) => matchesUriAndType(entry, want));
}

export function isHomeSkill(skill: Skill): boolean {
  return matchesAction(skill, HOME_ACTION) && skill.entities.includes(HOME_ENTITY);
}
