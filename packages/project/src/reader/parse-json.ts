import JSON5 from 'json5';
import type { Json, ProjectPath } from '../model/project.ts';
import { JsonNode } from './json-node.ts';
import { outline } from './json-places.ts';
import type { Problems } from './problems.ts';

/** Punctuation that a Chinese input method or a word processor puts in place of JSON's own. */
const LOOK_ALIKES: Readonly<Record<string, string>> = {
  '，': ',',
  '：': ':',
  '“': '"',
  '”': '"',
  '‘': "'",
  '’': "'",
  '｛': '{',
  '｝': '}',
  '【': '[',
  '】': ']',
};

interface Json5Error extends Error {
  readonly lineNumber: number;
  readonly columnNumber: number;
}

/** Parses JSON5, or reports why it cannot. */
export function parseJson5(
  file: ProjectPath,
  text: string,
  maxDepth: number,
  problems: Problems,
): JsonNode | undefined {
  let value: Json;
  try {
    value = parseValue(text);
  } catch (error) {
    const { lineNumber: line, columnNumber } = error as Json5Error;
    const at = { file, line, column: Math.max(columnNumber, 1) };
    problems.error('MANIFEST_SYNTAX', at, ...explain(error as Json5Error, text));
    return undefined;
  }

  const { root, tooDeep, repeatedKeys } = outline(text, maxDepth, parseKey);
  if (tooDeep) {
    problems.error(
      'MANIFEST_TOO_DEEP',
      { file, line: tooDeep.line, column: tooDeep.column },
      `Values are nested more than ${maxDepth} levels deep here, which no manifest needs.`,
      'Flatten the value, or raise the manifestDepth limit.',
    );
    return undefined;
  }
  for (const { key, place } of repeatedKeys) {
    problems.warn(
      'REPEATED_KEY',
      { file, line: place.line, column: place.column },
      `"${key}" is written twice in one object, so its earlier value is lost.`,
      'Merge the two values, or remove one.',
    );
  }
  return new JsonNode(file, value, root);
}

/** Most manifests are plain JSON, which the engine parses many times faster. */
function parseValue(text: string): Json {
  try {
    return JSON.parse(text);
  } catch {
    return JSON5.parse(text);
  }
}

function parseKey(token: string): string {
  if (token.includes('\\')) return Object.keys(JSON5.parse(`{${token}:0}`))[0] ?? token;
  return token.startsWith('"') || token.startsWith("'") ? token.slice(1, -1) : token;
}

function explain(error: Json5Error, text: string): [cause: string, remedy: string] {
  if (text.trim() === '') return ['The file is empty.', 'Restore it from version control.'];
  const problem = error.message.replace(/^JSON5: | at \d+:\d+$/g, '');
  const cause = `This is not valid JSON5: ${problem}.`;
  if (problem.includes('end of input'))
    return [cause, 'Close the bracket, quote or comment that is still open.'];
  if (problem.includes("'\\n'")) return [cause, 'Close the quote that is still open on the line before.'];

  const line = text.split('\n', error.lineNumber).at(-1) ?? '';
  if (line.startsWith('<<<<<<<')) return [cause, 'Resolve the merge conflict.'];
  if (line.startsWith('```')) return [cause, 'Remove the Markdown fence that was pasted with the text.'];
  const character = line.charAt(error.columnNumber - 1);
  const meant = LOOK_ALIKES[character];
  if (meant) return [cause, `Replace ${character} with the ASCII character ${meant}`];
  return [cause, 'Look for a missing or extra comma, quote or bracket just before this place.'];
}
