import { words } from '../../../../../js/src/support/dom.ts';
import { type PageScope, scopeKey } from '../../../../../js/src/support/page-scope.ts';
import {
  isCore,
  needsFullLoad,
  reruns,
  tagLasts,
} from '../../../../../js/src/support/script-tag.ts';
import type { Stack } from '../probe/contract.ts';
import { fileOf } from '../script-names.ts';

export interface Script {
  file: string;
  library?: string | undefined;
  isCore: boolean;
  /** Whether it runs only once in a document. */
  runsOnce: boolean;
  /** Whether its pages get full loads by a declaration or a setting, and not by our guess. */
  declaresFullLoad: boolean;
}

/** What is known of the scripts of the pages that have been visited. */
export class Scripts {
  readonly #byFile = new Map<string, Script>();
  readonly #librariesByPage = new Map<string, string[]>();

  learnFrom(page: Document, pageUrl: string): void {
    const named = page.defaultView?.drupalSettings?.refreshlessDebug?.libraries ?? {};
    const libraries = new Map(Object.entries(named).map(([url, name]) => [fileOf(url), name]));
    this.#librariesByPage.set(pageUrl, Object.values(named));
    const { promoted = [] } = (page as { [scopeKey]?: PageScope })[scopeKey]?.judge ?? {};
    const promotedFiles = [...promoted].map(([url]) => fileOf(url));

    for (const tag of page.querySelectorAll<HTMLScriptElement>('script[src]')) {
      const file = fileOf(tag.src);
      const isDeclared = words(tag, 'data-refreshless-lasting').includes('declaration');
      this.#byFile.set(file, {
        file,
        library: libraries.get(file) ?? this.#byFile.get(file)?.library,
        isCore: isCore(tag),
        runsOnce: (tagLasts(tag) || promotedFiles.includes(file)) && !reruns(tag),
        declaresFullLoad:
          needsFullLoad(tag, 'enter') || (isDeclared && needsFullLoad(tag, 'leave')),
      });
    }
  }

  isOnPage(library: string, pageUrl: string): boolean {
    return !!this.#librariesByPage.get(pageUrl)?.includes(library);
  }

  /** A module that another has imported has no tag, so only its file is known. */
  describe(url: string): Script {
    const file = fileOf(url);
    return (
      this.#byFile.get(file) ?? { file, isCore: false, runsOnce: false, declaresFullLoad: false }
    );
  }

  /** The site's script that set the first of these calls off: the one that starts a plugin. */
  blame(stacks: Stack[]): Script | undefined {
    for (const stack of stacks) {
      // Whoever had Drupal attach behaviours does not answer for them.
      const attaching = stack.findIndex((url) => url.includes('/core/misc/drupal.js'));
      const script = (attaching < 0 ? stack : stack.slice(0, attaching))
        .filter(Boolean)
        .map((url) => this.#byFile.get(fileOf(url)))
        .findLast((found) => found && !found.isCore);
      if (script) return script;
    }
    return undefined;
  }
}
