// Follows StatNExporter in filemanagement_file_api, mod_fs/class_stat/stat_n_exporter.cpp.
import { DirectoryNode, FileNode, LinkNode, type SandboxNode } from '../sandbox/nodes.ts';

const LOCAL = 1;
const NS_PER_MS = 1_000_000n;
const MS_PER_SECOND = 1000;

const PERMISSIONS = {
  own: { directory: 0o770, file: 0o660 },
  system: { directory: 0o755, file: 0o644 },
};

export const toSeconds = (ms: number): number => Math.floor(ms / MS_PER_SECOND);

export function statOf(node: SandboxNode, appUid: number): object {
  const owner = node.isWritable ? appUid : 0;
  const permissions = PERMISSIONS[node.isWritable ? 'own' : 'system'];
  const stat = {
    ino: BigInt(node.inode),
    mode: node instanceof DirectoryNode ? permissions.directory : permissions.file,
    uid: owner,
    gid: owner,
    size: node.size,
    // The data partition does not record reads.
    atime: toSeconds(node.createdAt),
    mtime: toSeconds(node.modifiedAt),
    ctime: toSeconds(node.changedAt),
    atimeNs: toNanoseconds(node.createdAt),
    mtimeNs: toNanoseconds(node.modifiedAt),
    ctimeNs: toNanoseconds(node.changedAt),
    location: LOCAL,
    isFile: () => node instanceof FileNode,
    isDirectory: () => node instanceof DirectoryNode,
    isSymbolicLink: () => node instanceof LinkNode,
    isBlockDevice: () => false,
    isCharacterDevice: () => false,
    isFIFO: () => false,
    isSocket: () => false,
  };
  // On a device these are accessors, so `JSON.stringify(stat)` gives `{}` and never meets a bigint.
  for (const key of Object.keys(stat)) Object.defineProperty(stat, key, { enumerable: false });
  return stat;
}

function toNanoseconds(ms: number): bigint {
  return BigInt(Math.trunc(ms)) * NS_PER_MS;
}
