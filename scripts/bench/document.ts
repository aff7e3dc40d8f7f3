import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { checkout } from '../support/paths.ts';
import { SetupError } from '../support/process.ts';

const page = 'docs/performance.md';
const file = join(checkout, page);

const markers = (id: string): [string, string] => [`<!-- bench ${id} -->`, `<!-- /bench ${id} -->`];

function section(id: string): RegExp {
  const [start, end] = markers(id);
  return new RegExp(`(?<=${start}).*?(?=${end})`, 's');
}

/** Fails unless each part has a section to write to. */
export function checkMarkers(ids: string[]): void {
  const missing = ids.filter((id) => !section(id).test(readFileSync(file, 'utf8')));
  if (!missing.length) return;
  throw new SetupError(
    [`${page} lacks these markers:`, ...missing.map((id) => markers(id).join(' … '))].join('\n  '),
  );
}

export async function writeSection(id: string, figures: string): Promise<void> {
  const formatted = await format(figures, { parser: 'markdown' });
  // The page may have been edited during the run.
  checkMarkers([id]);
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace(section(id), () => `\n\n${formatted}\n`),
  );
}
