import type { Diagnostic } from '@stagesim/events';
import {
  type AbilityManifest,
  isHomeSkill,
  type JsonNode,
  manifestNodeOf,
  type Project,
  type ProjectModule,
  type ResourceIndex,
  resourcesOf,
} from '@stagesim/project';

const REFERENCE = /^\$(string|media|color):(\w+)$/;

/** What the guides and the build demand of a manifest, although the app runs without it. */
export function checkManifests(project: Project): Diagnostic[] {
  return project.modules
    .filter(({ type }) => type !== 'har')
    .flatMap((module) => [...module.abilities.flatMap(checkLinks), ...checkReferences(project, module)]);
}

function checkLinks({ name, skills }: AbilityManifest): Diagnostic[] {
  const links = skills.filter(isHomeSkill).flatMap(({ uris }) => uris.find(({ scheme }) => scheme) ?? []);
  return links.map(({ at, scheme }) => ({
    severity: 'warning',
    code: 'LINK_IN_LAUNCHER_SKILL',
    ...at,
    message: `The ${scheme}:// link of ${name} is in the skill of the app's icon. It matches here, but the guide to deep links demands a skill of its own, so it may not open on a device.`,
    remedy: 'Move the link, with its action and entity, to a second object in "skills".',
  }));
}

function checkReferences(project: Project, module: ProjectModule): Diagnostic[] {
  const resources = resourcesOf(project, module);
  const owners = [module, ...module.abilities, ...module.extensionAbilities];
  const objects = [
    ...(module.type === 'entry' ? [manifestNodeOf(project.app)] : []),
    ...owners.map(manifestNodeOf),
    ...manifestNodeOf(module).get('requestPermissions').items,
  ];
  return objects.flatMap(({ members }) => members.flatMap(([, field]) => checkReference(field, resources)));
}

function checkReference({ string: written = '', at }: JsonNode, resources: ResourceIndex): Diagnostic[] {
  const [, type, name] = REFERENCE.exec(written) ?? [];
  if (!name || resources.find(type as 'string' | 'media' | 'color', name)) return [];
  const message = `"${written}" names a resource that the module does not define, so the build would fail.`;
  const remedy = `Add the ${type} resource "${name}", or correct the reference.`;
  return [{ severity: 'warning', code: 'RESOURCE_NOT_FOUND', ...at, message, remedy }];
}
