import type { ModuleExports } from '@stagesim/kernel';
import { createComponentContentClass } from '../overlays/component-content.ts';
import { createColorMetricsClass, createLengthMetricsClass } from '../styles/metrics.ts';
import type { UiRuntime } from '../tree/runtime.ts';
import { NodeController } from './containers.ts';
import { createBuilderNodeClass, FrameNode, NodeContent } from './frame-node.ts';

/** `@ohos.arkui.node` */
export function createNodeModule(ui: UiRuntime): ModuleExports {
  return {
    BuilderNode: createBuilderNodeClass(ui),
    ColorMetrics: createColorMetricsClass(ui),
    ComponentContent: createComponentContentClass(ui),
    FrameNode,
    LengthMetrics: createLengthMetricsClass(ui),
    NodeContent,
    NodeController,
  };
}
