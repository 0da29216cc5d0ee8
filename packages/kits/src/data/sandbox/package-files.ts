import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { InstalledApp } from '@stagesim/ability-runtime';
import { findPath, type ProjectModule } from '@stagesim/project';
import { DirectoryNode, FileNode, type SandboxNode, type Volume } from './nodes.ts';

type Entry = [name: string, node: SandboxNode];

function readOnly<Node extends SandboxNode>(node: Node): Node {
  node.isWritable = false;
  return node;
}

function folder(volume: Volume, entries: () => Entry[]): DirectoryNode {
  return readOnly(new DirectoryNode(volume, () => new Map(entries())));
}

/** The app's code folder. Installing unpacks only `resfile`; other resources stay inside the HAP. */
export function packageDirectory(volume: Volume, app: InstalledApp): DirectoryNode {
  const moduleDirectory = (module: ProjectModule): DirectoryNode => {
    const sources = resfileSources(app, module);
    const resources = folder(volume, () => [['resfile', mirror(volume, sources)]]);
    return folder(volume, () => (sources.length > 0 ? [['resources', resources]] : []));
  };
  return folder(volume, () => app.modules.map((module) => [module.name, moduleDirectory(module)]));
}

/** The host folders that the build merges into a module's `resfile`, the one that wins first. */
function resfileSources({ project }: InstalledApp, module: ProjectModule): string[] {
  const merged = module.bundledHars.flatMap((name) => project.modules.filter((har) => har.name === name));
  return [project, module, ...merged]
    .flatMap(({ resourceDirs }) => resourceDirs)
    .flatMap((directory) => findPath(project.root, `${directory}/resfile`) ?? [])
    .map((path) => join(project.root, path))
    .filter((path) => lstatSync(path).isDirectory());
}

/** Links on the host are left out, since they could lead anywhere. */
function mirror(volume: Volume, sources: readonly string[]): DirectoryNode {
  return folder(volume, () => {
    const files = new Map<string, string>();
    const folders = new Map<string, string[]>();
    for (const source of sources) {
      for (const entry of readdirSync(source, { withFileTypes: true })) {
        const path = join(source, entry.name);
        if (entry.isDirectory()) folders.set(entry.name, [...(folders.get(entry.name) ?? []), path]);
        else if (entry.isFile() && !files.has(entry.name)) files.set(entry.name, path);
      }
    }
    const fileAt = (path: string): FileNode => readOnly(new FileNode(volume, () => readFileSync(path)));
    return [
      ...[...files].map(([name, path]): Entry => [name, fileAt(path)]),
      ...[...folders].map(([name, paths]): Entry => [name, mirror(volume, paths)]),
    ];
  });
}
