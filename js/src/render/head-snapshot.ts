import { assetMark } from '../support/script-tag.ts';
import { asset } from './head.ts';
import { serverRoot } from './root-attributes.ts';

/**
 * Notes the root and the head of the page that is being left, once its scope has ended. The
 * result makes a document of them, to be merged as a new page's is.
 */
export function snapshotHead(nextPages: Element[]): () => Document {
  const root = serverRoot();
  const elements: [element: Element, copy: Node][] = [];
  // A callback here would keep the next page's elements in memory.
  for (const element of document.head.children) {
    const isScripts = element.matches(asset) && !element.hasAttribute(assetMark);
    if (!isScripts && !nextPages.includes(element))
      elements.push([element, element.cloneNode(true)]);
  }

  return () => {
    const made = document.implementation.createHTMLDocument();
    const { head, body } = made;
    made.documentElement.replaceWith(made.importNode(root));
    made.documentElement.append(head, body);
    // Scripts may hold the elements themselves, but later pages may have taken them over.
    head.append(
      ...elements.map(([element, copy]) =>
        !element.isConnected && element.isEqualNode(copy) ? element : copy.cloneNode(true),
      ),
    );
    return made;
  };
}
