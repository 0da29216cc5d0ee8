import type { AppProcess, RuntimeHooks } from '@stagesim/ability-runtime';
import type { PlatformModule } from '@stagesim/sdk';
import { bundleManager } from './bundles/bundle-manager.ts';
import { legacyBundle } from './bundles/legacy-bundle.ts';
import { commonEventManager, legacyCommonEvent } from './common-events/index.ts';
import { display } from './device/display.ts';
import { processModule } from './device/process.ts';
import { legacySystemParameter, systemParameterEnhance } from './device/system-parameter.ts';
import { emitter } from './emitter.ts';
import { i18n } from './locale/i18n.ts';
import { intl } from './locale/intl.ts';
import { mediaQuery } from './media-query/index.ts';
import { connection } from './network/connection.ts';
import { http } from './network/http.ts';
import { rcp, remoteCommunicationKit } from './network/rcp/index.ts';
import { socket, webSocket } from './network/sockets.ts';
import { pasteboard } from './pasteboard.ts';
import { ResourceManager, resourceManager } from './resources/resource-manager.ts';
import { legacyWantAgent, wantAgent } from './want-agent/index.ts';
import { windowHooks, windowModule } from './window/index.ts';

export { type HttpCall, type HttpReply, networkOf } from './network/network.ts';

export const systemModules: Record<string, PlatformModule<AppProcess>> = {
  '@hms.collaboration.rcp': rcp,
  '@kit.RemoteCommunicationKit': remoteCommunicationKit,
  '@ohos.app.ability.wantAgent': wantAgent,
  '@ohos.wantAgent': legacyWantAgent,
  '@ohos.bundle': legacyBundle,
  '@ohos.bundle.bundleManager': bundleManager,
  '@ohos.commonEvent': legacyCommonEvent,
  '@ohos.commonEventManager': commonEventManager,
  '@ohos.display': display,
  '@ohos.events.emitter': emitter,
  '@ohos.i18n': i18n,
  '@ohos.intl': intl,
  '@ohos.mediaquery': mediaQuery,
  '@ohos.net.connection': connection,
  '@ohos.net.http': http,
  '@ohos.net.socket': socket,
  '@ohos.net.webSocket': webSocket,
  '@ohos.pasteboard': pasteboard,
  '@ohos.process': processModule,
  '@ohos.resourceManager': resourceManager,
  '@ohos.systemParameterEnhance': systemParameterEnhance,
  '@ohos.systemparameter': legacySystemParameter,
  '@ohos.window': windowModule,
};

export const systemHooks: Partial<RuntimeHooks> = {
  ...windowHooks,
  createResourceManager: (process, module) => new ResourceManager(process, module),
};
