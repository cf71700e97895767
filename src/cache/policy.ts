import type { HardwareView } from './hardware-view.js';

/** The block that is being asked for. The same object is used for every access, so copy what you keep. */
export interface Access {
  volume: number;
  block: number;
  isWrite: boolean;
  /** Tells files within a volume apart; 0 if the trace names none. */
  file: number;
}

/** Chooses victims among the frames 0 to `capacity` − 1. The cache finds blocks, and hands out free frames. */
export interface Policy {
  hit(frame: number, access: Access): void;
  /** The cache is full and `access` missed: forget a frame, and return it. */
  evict(access: Access): number;
  /** The missed block now stands in `frame`. */
  insert(frame: number, access: Access): void;
}

export interface PolicyContext {
  capacity: number;
  ranks: number;
  rankOf(frame: number): number;
  volumeOf(frame: number): number;
  blockOf(frame: number): number;
  /** For a policy that `needs.devices`. */
  hardware: HardwareView;
}

export interface PolicyOption {
  default: number;
  description: string;
  min?: number;
  max?: number;
  integer?: boolean;
}

export interface PolicyDefinition<Options = Record<string, number>> {
  name: string;
  description: string;
  options?: { [Name in keyof Options]: PolicyOption };
  needs?: {
    /** It asks for the rank of a frame. */
    memory?: boolean;
    /** It looks at the devices, so it is given each request only when that arrives. */
    devices?: boolean;
  };
  create(context: PolicyContext, options: Options): Policy;
}
