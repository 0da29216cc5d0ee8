import type { AppProcess, RuntimeHooks } from '@stagesim/ability-runtime';
import type { PlatformModule } from '@stagesim/sdk';
import { bundleManager } from '../ability-kit/bundle-manager/bundle-manager.ts';
import { legacyBundle } from '../ability-kit/bundle-manager/legacy-bundle.ts';
import { commonEventManager, legacyCommonEvent } from '../basic-services-kit/common-events/index.ts';
import { display } from '../ark-ui/display.ts';
import { processModule } from '../ark-ts/process.ts';
import { legacySystemParameter, systemParameterEnhance } from '../basic-services-kit/system-parameter.ts';
import { emitter } from '../basic-services-kit/emitter.ts';
import { i18n } from '../localization-kit/i18n.ts';
import { intl } from '../localization-kit/intl.ts';
import { mediaQuery } from '../ark-ui/media-query/index.ts';
import { connection } from '../network-kit/connection.ts';
import { http } from '../network-kit/http.ts';
import { rcp, remoteCommunicationKit } from '../remote-communication-kit/index.ts';
import { socket, webSocket } from '../network-kit/sockets.ts';
import { pasteboard } from '../basic-services-kit/pasteboard.ts';
import { ResourceManager, resourceManager } from '../localization-kit/resource-manager/resource-manager.ts';
import { legacyWantAgent, wantAgent } from '../ability-kit/want-agent/index.ts';
import { windowHooks, windowModule } from '../ark-ui/window/index.ts';

export { type HttpCall, type HttpReply, networkOf } from '../network-kit/network.ts';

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
