import { InputError } from '../errors.js';
import { VOLUME_MASK } from './batch.js';

/** Numbers the volumes of all workloads. Workloads that name one volume on one storage group share its blocks. */
export class Volumes {
  /** By volume number: its name, its storage group, and its place among that group's volumes. */
  readonly names: string[] = [];
  readonly groupOf: number[] = [];
  readonly placeInGroup: number[] = [];
  /** By volume number: the first trace that used it. */
  readonly firstTraces: string[] = [];
  private readonly byGroup: Map<string, number>[] = [];

  numberOf(group: number, name: string): number {
    this.byGroup[group] ??= new Map();
    const names = this.byGroup[group];
    const known = names.get(name);
    if (known !== undefined) return known;
    if (this.groupOf.length > VOLUME_MASK)
      throw new InputError(`the workloads have more than ${VOLUME_MASK + 1} volumes.`);
    this.names.push(name);
    this.placeInGroup.push(names.size);
    names.set(name, this.groupOf.length);
    return this.groupOf.push(group) - 1;
  }
}
