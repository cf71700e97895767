import type { TraceFormat } from '../format.js';
import { arc } from './arc.js';
import { cloudphysics } from './cloudphysics.js';
import { csv } from './csv.js';
import { keys } from './keys.js';
import { msr } from './msr.js';
import { oracleGeneral } from './oracle-general.js';
import { spc } from './spc.js';
import { vscsi } from './vscsi.js';

/** In the order in which they are tried on a file that names no format. */
export const FORMATS: TraceFormat[] = [vscsi, oracleGeneral, cloudphysics, csv, msr, spc, arc, keys];
