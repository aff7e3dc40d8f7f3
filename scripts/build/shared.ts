import { dirname, join, relative, resolve } from 'node:path';
import type { OutputChunk, Plugin } from 'rollup';
import { checkout } from '../support/paths.ts';

// partials.js runs after the engine, and uses its modules with their state. So the engine puts what
// partials.js imports in one object, and those imports are pointed at it.

export const sharedObject = "document[Symbol.for('refreshless.engine')]";

const source = join(checkout, 'js/src');

/** Leaves the engine's files out of partials.js. */
export const withoutEngine: Plugin = {
  name: 'without-engine',
  resolveId(imported, importer) {
    if (!importer || !imported.endsWith('.ts')) return null;
    const id = resolve(dirname(importer), imported);
    return /^(?:partials|turbo)\//.test(relative(source, id)) ? null : { id, external: 'absolute' };
  },
};

/** Has the engine's entry share what a build of partials.js has imported. */
export function shareWith({ importedBindings }: OutputChunk, entry: string): Plugin {
  const imports = Object.entries(importedBindings).filter(([, names]) => names.length);
  const names = imports.flatMap(([, imported]) => imported);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw new Error(`partials.js imports "${twice}" from two files.`);
  const addition = [
    ...imports.map(
      ([file, imported]) =>
        `import { ${imported.map((name) => `${name} as shared_${name}`).join()} } from ${JSON.stringify(file)};`,
    ),
    `${sharedObject} = { ${names.map((name) => `${name}: shared_${name}`).join()} };`,
  ].join('\n');
  return {
    name: 'share-with-partials',
    // What is added at the end leaves the source map as it is.
    transform: (code, file) =>
      file === entry ? { code: `${code}\n${addition}`, map: null } : null,
  };
}
