// Made from packages/project/schemas.mjs by scripts/build-schemas.mjs. Do not edit.
import type { ValidateFunction } from 'ajv';
export const elementFile: ValidateFunction;
export const appManifest: ValidateFunction;
export const projectBuildProfile: ValidateFunction;
export const moduleBuildProfile: ValidateFunction;
export const moduleManifest: ValidateFunction;
export const ohPackage: ValidateFunction;
export const pagesProfile: ValidateFunction;
export const routerMapProfile: ValidateFunction;
export const startupProfile: ValidateFunction;
