import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { checkout } from '../support/paths.ts';

// Finds the names of members that the minifier may shorten, as it does those of variables.

const source = join(checkout, 'js/src');

/** The interfaces here describe nothing that is stored, sent, or seen by another script. */
const internalFiles =
  /^(?:input|network|prefetch|progress|render|scripts|visit|scope(?!\/recording\/jquery-types))\/|^support\/(?:start|page-scope|footprint)\.ts/;

/** The server's aggregates and the tests call these. */
const usedOutside = ['nextFile', 'engine', 'engineOrNone'];

/** The words of some code, but for those of its comments. */
function wordsOf(text: string): string[] {
  return text.replace(/^\s*(?:\/\/|\/?\*).*/gm, '').match(/[\w$]+/g) ?? [];
}

/**
 * A name qualifies if only those interfaces and our own classes declare it, and neither a string
 * of ours nor any of the other code has it. The minifier leaves out the platform's names itself.
 */
function internalNames(otherCode: string[]): string[] {
  const internal = new Set<string>();
  const reserved = new Set([...usedOutside, ...otherCode.flatMap(wordsOf)]);
  for (const path of readdirSync(source, { recursive: true, encoding: 'utf8' })) {
    if (!path.endsWith('.ts')) continue;
    const text = readFileSync(join(source, path), 'utf8');
    const isContract = /^(?:events|turbo)\/|\.d\.ts$/.test(path);
    const visit = (node: ts.Node): void => {
      const { parent } = node;
      if (ts.isStringLiteralLike(node) && !ts.isImportDeclaration(parent)) reserved.add(node.text);
      if ((ts.isTypeElement(node) || ts.isClassElement(node)) && node.name) {
        const isOurs =
          ts.isClassDeclaration(parent) ||
          (ts.isInterfaceDeclaration(parent) && internalFiles.test(path));
        (isOurs && !isContract ? internal : reserved).add(node.name.getText());
      }
      node.forEachChild(visit);
    };
    ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true).forEachChild(visit);
  }
  return [...internal].filter((name) => /^\w+$/.test(name) && !reserved.has(name)).sort();
}

/** The same for all bundles. They are capitals, which no member of ours begins with. */
export function shortNames(otherCode: string[]): Record<string, string> {
  const letters = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
  return Object.fromEntries(
    internalNames(otherCode).map((name, index) => [
      name,
      letters.charAt(index % letters.length) + String(Math.floor(index / letters.length) || ''),
    ]),
  );
}
