import type { Plugin } from 'rollup';
import ts from 'typescript';

/**
 * The classes by which Turbo carries out a visit or fetches ahead, which are our jobs, and the
 * members that each must still have. See js/src/turbo/start.ts.
 */
const unused = {
  Visit: '',
  PageRenderer: '',
  ErrorRenderer: '',
  CacheObserver: 'start() {} stop() {}',
  PageObserver: 'start() {} stop() {}',
  ScrollObserver: 'start() {} stop() {}',
  LinkPrefetchObserver: 'start() {} stop() {}',
  Preloader: 'start() {} stop() {} preloadOnLoadLinksForView() {}',
};

/** Leaves their members out of the bundle. Rollup cannot see that they are never reached. */
export const withoutTurboDrive: Plugin = {
  name: 'without-turbo-drive',
  transform(code, fileName) {
    if (!fileName.includes('@hotwired/turbo/')) return null;
    const classes = ts
      .createSourceFile(fileName, code, ts.ScriptTarget.Latest)
      .statements.filter(ts.isClassDeclaration);
    const edits = [];
    for (const [name, members] of Object.entries(unused)) {
      const found = classes.find((declaration) => declaration.name?.text === name);
      if (!found) throw new Error(`Turbo has no class ${name}.`);
      const { pos, end } = found.members;
      // Blanks keep the other lines in their places, so that the source map still holds.
      const blanks = code.slice(pos, end).replace(/\S/g, ' ');
      edits.push({ pos, end, text: members + blanks });
    }
    for (const { pos, end, text } of edits.sort((a, b) => b.pos - a.pos))
      code = code.slice(0, pos) + text + code.slice(end);
    return { code, map: null };
  },
};
