import type { Report } from '../data.js';
import { drawAll } from './figure.js';
import { runPage } from './run-page.js';
import { sweepPage } from './sweep-page.js';

const data: Report['data'] = JSON.parse(document.getElementById('data')?.textContent ?? '');
const main = document.querySelector('main') as HTMLElement;
main.replaceChildren(...(data.type === 'run' ? runPage(data) : sweepPage(data)));

let drawnWidth = 0;
// A phone's window changes its height at every scroll, which calls for no drawing.
function drawIfResized(): void {
  if (main.clientWidth === drawnWidth) return;
  drawnWidth = main.clientWidth;
  drawAll();
}
drawIfResized();
addEventListener('resize', drawIfResized);
