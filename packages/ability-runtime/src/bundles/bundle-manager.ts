import type { ComponentManifest, ExtensionManifest } from '@stagesim/project';
import { hasMatchableFields, matchesSkill } from '../want/skills.ts';
import type { Want } from '../want/want.ts';
import { type AppPackage, type Component, InstalledApp } from './installed-app.ts';

function isNamedBy(want: Want, { module, manifest }: Component<ComponentManifest>): boolean {
  return manifest.name === want.abilityName && (want.moduleName === '' || module.name === want.moduleName);
}

/** The installed apps, and which of their components a Want means. */
export class BundleManager {
  readonly #apps = new Map<string, InstalledApp>();
  #installations = 0;

  get apps(): InstalledApp[] {
    return [...this.#apps.values()];
  }

  find(bundleName: string): InstalledApp | undefined {
    return this.#apps.get(bundleName);
  }

  add(appPackage: AppPackage): InstalledApp {
    const app = new InstalledApp(appPackage, ++this.#installations);
    this.#apps.set(app.bundleName, app);
    return app;
  }

  remove(app: InstalledApp): void {
    this.#apps.delete(app.bundleName);
  }

  findAbility(want: Want): Component | undefined {
    return this.find(want.bundleName)?.abilities.find((ability) => isNamedBy(want, ability));
  }

  findExtension(want: Want): Component<ExtensionManifest> | undefined {
    return this.find(want.bundleName)?.extensions.find((extension) => isNamedBy(want, extension));
  }

  /** The abilities that an implicit Want matches. */
  matchAbilities(want: Want): Component[] {
    if (!hasMatchableFields(want)) return [];
    const apps = this.apps.filter((app) => want.bundleName === '' || app.bundleName === want.bundleName);
    const moduleName = want.bundleName && want.moduleName;
    return apps
      .flatMap((app) => app.abilities)
      .filter(({ module }) => moduleName === '' || module.name === moduleName)
      .filter(({ manifest }) => manifest.skills.some((skill) => matchesSkill(skill, want)));
  }
}
