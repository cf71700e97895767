/** What a cache policy may see of the devices, as they are at the moment of an access. */
export interface HardwareView {
  /** The name of the power state that a device such as `rank3` or `disk0` is in. */
  stateOf(device: string): string;
}
