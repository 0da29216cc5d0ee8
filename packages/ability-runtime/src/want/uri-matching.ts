// Follows Skill::MatchUri in bundlemanager_bundle_framework, skill.cpp.
import { finishesWithin } from '@stagesim/kernel';
import type { SkillUri } from '@stagesim/project';

/** The rule that a Want failed, and how far it got before that. */
export interface Mismatch {
  readonly progress: number;
  /** The rule, worded as a clause about the skill, such as `it has no uris entry`. */
  readonly rule: string;
}

/** How far a Want got in matching a skill. A higher number is a nearer miss. */
export const Progress = { action: 1, entities: 2, scheme: 3, host: 4, path: 5, type: 6 } as const;

/** How long a `pathRegex` may run, in real time. A normal pattern takes microseconds. */
const REGEX_LIMIT_MS = 500;

function regexMismatch(pattern: string, uri: string): string | undefined {
  let isMatch = false;
  try {
    const regex = new RegExp(`^(?:${pattern})$`);
    const finished = finishesWithin(REGEX_LIMIT_MS, () => {
      isMatch = regex.test(uri);
    });
    if (!finished) return `backtracks without end (it was stopped after ${REGEX_LIMIT_MS} ms)`;
  } catch {
    return 'is not a valid regular expression';
  }
  return isMatch ? undefined : 'does not match the whole path';
}

function hintFor(field: string, value: string, rest: string): string {
  if (value.startsWith('/')) return `; write ${field} without its leading slash`;
  if (field === 'pathRegex' && value.startsWith('^'))
    return '; leave out the ^, since the pattern follows the host';
  if (rest.includes('#')) return '; a fragment counts as part of the path';
  return rest.toLowerCase() === value.toLowerCase() ? '; a path is case-sensitive' : '';
}

function pathMismatch(entry: SkillUri, origin: string, uri: string): Mismatch | undefined {
  const { path, pathStartWith, pathRegex } = entry;
  if (path !== '' && uri === `${origin}/${path}`) return undefined;
  if (pathStartWith !== '' && uri.startsWith(`${origin}/${pathStartWith}`)) return undefined;
  const mismatch = pathRegex === '' ? 'does not match' : regexMismatch(`${origin}/${pathRegex}`, uri);
  if (mismatch === undefined) return undefined;
  if (!uri.startsWith(origin)) return { progress: Progress.host, rule: `it takes only uris of ${origin}` };

  const rest = uri.slice(origin.length + 1);
  if (uri[origin.length] === ':')
    return { progress: Progress.path, rule: 'it has a path and declares no port' };
  const declared = Object.entries({ pathRegex, path, pathStartWith }).find(([, text]) => text);
  const [field, value] = declared ?? ['', ''];
  const rule = `for "${rest}" its ${field} "${value}" ${mismatch}${hintFor(field, value, rest)}`;
  return { progress: Progress.path, rule };
}

/** Matches a uri, given without its query, against one entry. Scheme and host ignore case; nothing is decoded. */
export function uriMismatch(entry: SkillUri, written: string): Mismatch | undefined {
  if (entry.scheme === '') return { progress: Progress.scheme, rule: 'its uris entry has no scheme' };
  const uri = written.replace(/^[^:]*(:\/\/[^/]*)?/, (authority) => authority.toLowerCase());
  const scheme = entry.scheme.toLowerCase();
  if (uri !== scheme && !uri.startsWith(`${scheme}:`)) {
    return { progress: Progress.scheme, rule: `its scheme is "${entry.scheme}"` };
  }
  if (entry.host === '') return undefined;

  const origin = `${scheme}://${entry.host.toLowerCase()}${entry.port && `:${entry.port}`}`;
  if (entry.path || entry.pathStartWith || entry.pathRegex) return pathMismatch(entry, origin, uri);
  if (uri === origin || uri.startsWith(`${origin}/`) || (!entry.port && uri.startsWith(`${origin}:`)))
    return undefined;
  return { progress: Progress.host, rule: `it takes only uris of ${origin}` };
}
