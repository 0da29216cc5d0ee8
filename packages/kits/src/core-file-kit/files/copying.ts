import { posix } from 'node:path';
import { fileError, invalidArgument } from '../sandbox/errors.ts';
import { DirectoryNode } from '../sandbox/nodes.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';

const CopyMode = { KEEP: 0, OVERWRITE: 1 } as const;
const MoveFileMode = { OVERWRITE: 0, REFUSE: 1 } as const;
const MoveDirMode = { REFUSE_FOLDER: 0, KEEP_FILES: 1, OVERWRITE_FILES: 2, REPLACE_FOLDER: 3 } as const;

interface Conflict {
  readonly srcFile: string;
  readonly destFile: string;
}

type PlaceFile = (source: string, target: string) => void;

/** Copying and moving within one sandbox. */
export class Copier {
  constructor(private readonly sandbox: Sandbox) {}

  /** `fs.copy`: a file onto a file, or the content of a folder into a folder. */
  copy(source: string, target: string): void {
    if (this.sandbox.get(source) instanceof DirectoryNode) this.#merge(source, target, true, this.#copyFile);
    else this.#copyFile(source, target);
  }

  copyDir(source: string, parent: string, mode: number = CopyMode.KEEP): void {
    if (mode > CopyMode.OVERWRITE) throw invalidArgument();
    this.#merge(source, this.#targetIn(parent, source), mode === CopyMode.OVERWRITE, this.#copyFile);
  }

  moveFile(source: string, target: string, mode: number = MoveFileMode.OVERWRITE): void {
    if (mode > MoveFileMode.REFUSE || this.#isFolder(source) || this.#isFolder(target))
      throw invalidArgument();
    if (mode === MoveFileMode.REFUSE && this.sandbox.find(target)) throw fileError('EEXIST');
    this.sandbox.rename(source, target);
  }

  // Follows MoveDirFunc in filemanagement_file_api, movedir.cpp.
  moveDir(source: string, parent: string, mode: number = MoveDirMode.REFUSE_FOLDER): void {
    const { sandbox } = this;
    if (mode > MoveDirMode.REPLACE_FOLDER) throw invalidArgument();
    const target = this.#targetIn(parent, source);
    if (mode === MoveDirMode.KEEP_FILES || mode === MoveDirMode.OVERWRITE_FILES) {
      this.#merge(source, target, mode === MoveDirMode.OVERWRITE_FILES, sandbox.rename.bind(sandbox));
      sandbox.remove(source);
      return;
    }
    if (mode === MoveDirMode.REPLACE_FOLDER && sandbox.find(target)) sandbox.remove(target);
    sandbox.rename(source, target);
  }

  readonly #copyFile: PlaceFile = (source, target) => {
    this.sandbox.writeFile(target, this.sandbox.getFile(source).bytes);
  };

  #isFolder(path: string): boolean {
    return this.sandbox.find(path) instanceof DirectoryNode;
  }

  /** Where the folder `source` goes when it is put into `parent`. */
  #targetIn(parent: string, source: string): string {
    if (!this.#isFolder(source) || !this.#isFolder(parent)) throw invalidArgument();
    const from = this.sandbox.realPath(source);
    const to = posix.join(this.sandbox.realPath(parent), posix.basename(from));
    if (`${to}/`.startsWith(`${from}/`) || from.startsWith(`${to}/`)) throw invalidArgument();
    return to;
  }

  /**
   * Copies or moves every file that it may. If some targets already exist, it then throws with a list of
   * them.
   */
  #merge(source: string, target: string, overwrite: boolean, placeFile: PlaceFile): void {
    const conflicts: Conflict[] = [];
    const entries = this.sandbox.list(source, true);
    this.sandbox.ensureDirectory(target);
    for (const { path, node } of entries) {
      const [srcFile, destFile] = [posix.join(source, path), posix.join(target, path)];
      if (node instanceof DirectoryNode) this.sandbox.ensureDirectory(destFile);
      else if (overwrite || !this.sandbox.find(destFile)) placeFile(srcFile, destFile);
      else conflicts.push({ srcFile, destFile });
    }
    if (conflicts.length > 0) throw Object.assign(fileError('EEXIST'), { data: conflicts });
  }
}
