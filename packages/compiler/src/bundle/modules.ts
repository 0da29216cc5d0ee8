import { type Diagnostic, formatLocation } from '@stagesim/events';
import type { ProjectPath } from '@stagesim/project';
import type { OnLoadResult } from 'esbuild';
import JSON5 from 'json5';
import { loadParser } from '../parser/load-parser.ts';
import { FILE } from '../passes/generated-names.ts';
import { DEFAULT_EXPORT_OF_NAME } from './exports.ts';
import type { ImportGraph } from './graph.ts';
import { mapSourceOf } from './namespaces.ts';
import type { Workspace } from './workspace.ts';

/** A library's own map would lead stacks to files that are not there. */
const MAP_COMMENT = /(?<=^[ \t]*\/[/*][#@] )sourceMappingURL=/gm;

export function moduleContents(
  workspace: Workspace,
  file: ProjectPath,
  defaultsToType: boolean,
): OnLoadResult {
  if (file.endsWith('.json')) return { contents: strictJson(workspace.textOf(file)), loader: 'json' };
  const { text, mappings } = workspace.lowered(file) ?? { text: workspace.textOf(file) };
  let contents = text.includes('sourceMappingURL=') ? text.replace(MAP_COMMENT, '') : text;
  if (defaultsToType) contents = contents.replace(DEFAULT_EXPORT_OF_NAME, 'export {};');
  if (mappings) {
    const map = JSON.stringify({ version: 3, sources: [mapSourceOf(file)], names: [], mappings });
    contents += `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}`;
  }
  return { contents, loader: /\.e?ts$/i.test(file) ? 'ts' : 'js' };
}

function strictJson(text: string): string {
  for (const { parse } of [JSON, JSON5]) {
    try {
      const value: unknown = parse(text);
      return parse === JSON.parse ? text : JSON.stringify(value);
    } catch {
      // If neither reads it, esbuild says where the problem is.
    }
  }
  return text;
}

/**
 * Takes the place of a file with a syntax error. As CommonJS it satisfies any import, and it still
 * leads to the files that the original imports, so that one run reports their problems too.
 */
export function brokenModule(
  workspace: Workspace,
  file: ProjectPath,
  problem: Diagnostic,
  graph: ImportGraph,
): OnLoadResult {
  const { importedFiles } = loadParser().preProcessFile(workspace.textOf(file));
  const imports = importedFiles.flatMap(({ fileName }) => {
    const resolution = workspace.resolve(fileName, file);
    return resolution.kind === 'file' ? [resolution.path] : [];
  });
  for (const path of imports) graph.add(file, path, true);
  const requires = imports.map((path) => `require(${JSON.stringify(FILE + path)})`);
  const message = JSON.stringify(`${formatLocation(problem)}: ${problem.message}`);
  const blankLines = '\n'.repeat((problem.line ?? 1) - 1);
  const contents = `${blankLines}module.exports = () => [${requires.join()}]; throw new SyntaxError(${message});`;
  return { contents, loader: 'js' };
}
