// @module @ohos.web.webview
// @kit ArkWeb
// @syscap none
// @works A `WebviewController` that keeps its addresses. No page is loaded, so what needs one fails with 801.

import { addIdleMethods, refuseForWeb, WebHistory } from '../../components/index.js';
import { asyncMethod } from '../../runtime/index.js';

const ANSWERED_LATER = 'runJavaScript runJavaScriptExt storeWebArchive createPdf hasImage getCertificate';
const ANSWERED_AT_ONCE = `getHitTest getHitTestValue getLastHitTest getWebId getUserAgent getTitle getPageHeight
  createWebMessagePorts postMessage getFavicon getBackForwardEntries serializeWebState restoreWebState postUrl
  startDownload getSecurityLevel getScrollOffset getPageOffset getProgress webPageSnapshot getSurfaceId`;

export class WebviewController extends WebHistory {
  #userAgent = '';

  static {
    addIdleMethods(
      this,
      `initializeWebEngine setWebDebuggingAccess setHttpDns customizeSchemes prepareForPageLoad removeAllCache
      setConnectionTimeout pauseAllTimers resumeAllTimers setRenderProcessMode enableWholeWebPageDrawing`,
    );
    addIdleMethods(
      this.prototype,
      `zoomIn zoomOut searchAllAsync clearMatches searchNext clearSslCache clearClientAuthenticationCache pageUp
      pageDown setNetworkAvailable removeCache scrollTo scrollBy slideScroll setAudioMuted prefetchPage
      setDownloadDelegate setScrollable enableSafeBrowsing enableAdsBlock stopAllMedia resumeAllMedia
      pauseAllMedia setWebSchemeHandler setUrlTrustList setPathAllowingUniversalAccess`,
    );
    for (const name of ANSWERED_AT_ONCE.split(/\s+/))
      Reflect.set(this.prototype, name, () => {
        throw refuseForWeb(name);
      });
    for (const name of ANSWERED_LATER.split(' '))
      Reflect.set(
        this.prototype,
        name,
        asyncMethod(() => Promise.reject(refuseForWeb(name))),
      );
  }

  getOriginalUrl(): string {
    return this.getUrl();
  }

  setCustomUserAgent(userAgent: string): void {
    this.#userAgent = userAgent;
  }

  getCustomUserAgent(): string {
    return this.#userAgent;
  }
}
