export { Guest } from './guest.js';
export { readWant } from './host/app-want.js';
export { RpcEndpoint } from './rpc/endpoint.js';
export * as rpc from './modules/ohos.rpc.js';
