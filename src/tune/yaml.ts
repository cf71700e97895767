import { stringify } from 'yaml';
import type { Document } from '../input/document.js';
import { type Change, withChanges } from '../sweep/point.js';

/** Whole sections, since half of a list item cannot be pasted. Each replaces the section of its name. */
export function sectionsAsYaml(document: Document, changes: Change[]): string {
  const data = withChanges(document, changes).data as Record<string, unknown>;
  const names = new Set(changes.map(({ path }) => path.split('.')[0]));
  const sections = [...names].map((name) =>
    name in data ? stringify({ [name]: data[name] }) : `# Remove the ${name} section.\n`,
  );
  return sections.join('');
}
