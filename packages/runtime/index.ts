export { RpcEndpoint } from './rpc/endpoint.js';
export * as rpc from './modules/ohos.rpc.js';
