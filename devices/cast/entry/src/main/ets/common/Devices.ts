import deviceManager from '@ohos.distributedHardware.deviceManager';
import { BUNDLE } from './Constants';

export function openDeviceManager(): Promise<deviceManager.DeviceManager> {
  return new Promise((resolve, reject) => {
    deviceManager.createDeviceManager(BUNDLE, (error, manager) => (error ? reject(error) : resolve(manager)));
  });
}
