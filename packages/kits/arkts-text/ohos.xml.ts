// @module @ohos.xml
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#xml).

export { EventType } from './xml-events.js';
export { XmlPullParser, type ParseInfo, type ParseOptions } from './xml-pull-parser.js';
export { XmlDynamicSerializer, XmlSerializer } from './xml-serializers.js';
