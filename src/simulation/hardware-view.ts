import type { HardwareView } from '../cache/hardware-view.js';
import { InputError } from '../errors.js';
import type { Device } from '../hardware/device.js';
import { suggest } from '../input/spelling.js';

export function viewOf(devices: Device[]): HardwareView {
  const byId = new Map(devices.map((device) => [device.id, device]));
  return {
    stateOf(id) {
      const device = byId.get(id);
      if (!device) throw new InputError(`there is no device "${id}". ${suggest(id, [...byId.keys()])}`);
      device.settle();
      return device.stateName;
    },
  };
}
