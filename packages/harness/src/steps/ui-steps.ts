import type { StepDefinition } from './step.ts';

export const uiSteps: readonly StepDefinition[] = [];
