import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { minify_sync } from 'terser';
import ts from 'typescript';
import { checkout } from '../support/paths.ts';

/** A file of page/ as JavaScript. nginx takes a dollar sign in it for a variable. */
export function pageScript(name: 'probe' | 'floor' | 'links' | 'loading'): string {
  const source = readFileSync(join(checkout, `scripts/bench/page/${name}.ts`), 'utf8');
  const compiled = ts.transpile(source, { target: ts.ScriptTarget.ES2022 });
  return minify_sync(compiled, { mangle: false }).code ?? '';
}
