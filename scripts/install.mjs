// Installs the repository's dependencies with the pinned pnpm, which need not be on the machine.
// With --for-build it leaves out the test tools, which an install from git should not wait for.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);
const read = (path) =>
  existsSync(new URL(path, root)) ? readFileSync(new URL(path, root), 'utf8') : undefined;

const isForBuild = process.argv.includes('--for-build');
const isInstalled = isForBuild
  ? read('scripts/node_modules/esbuild/package.json') !== undefined
  : read('node_modules/.pnpm/lock.yaml') === read('pnpm-lock.yaml');

if (!isInstalled) {
  const { packageManager } = JSON.parse(read('package.json'));
  const flags = '--frozen-lockfile --ignore-scripts --config.confirm-modules-purge=false';
  const { status } = spawnSync(`npx --yes ${packageManager} install ${flags} --prod=${isForBuild}`, {
    cwd: fileURLToPath(root),
    // On Windows npx is a batch file.
    shell: true,
    // Standard output belongs to the command that needs the dependencies, such as `npm pack --json`.
    stdio: ['ignore', process.stderr, process.stderr],
    // npm passes its flags on. `npm pack --dry-run` must still build, to know what it would pack. An install
    // from git runs with --force, with which pnpm would fetch the binaries of every platform.
    env: { ...process.env, npm_config_dry_run: 'false', npm_config_force: 'false' },
  });
  process.exitCode = status ?? 1;
}
