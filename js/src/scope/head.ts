import { loadOf } from '../support/async.ts';
import { all, root } from '../support/dom.ts';
import { assetMark } from '../support/script-tag.ts';
import { principal } from './caller.ts';
import { noticeUse } from './hook.ts';
import { dropLeftoverStyles, keepInEffect } from './leftover-styles.ts';
import { lasting, type Owner, type Undo } from './owners.ts';
import { lastingSnippetHas, seen } from './sources.ts';

// The elements that page scripts add outside the body. Their changes to the server's elements
// need no undo, since the head is made the next page's: see render/head.ts.

const owners = new WeakMap<Element, Owner>();

/** The script that is adding to the head or the root, in this task. */
let user: Owner | undefined;

/** Tells of the server's stylesheets that a script switches on. */
const switches = new MutationObserver(noteSwitches);
const switched = new Set<Element>();

function noteSwitches(records: MutationRecord[]): void {
  for (const { target } of records) switched.add(target as Element);
}

function outsideBody(): Element[] {
  return [...document.head.children, ...root.children].filter(
    (element) => element !== document.head && element !== document.body,
  );
}

/** What nobody is known to have added stays: it may be a browser extension's. */
function settle(): void {
  for (const element of outsideBody())
    if (!owners.has(element)) owners.set(element, user ?? lasting);
}

function noteUse(): void {
  settle();
  if (!user) {
    queueMicrotask(() => {
      settle();
      user = undefined;
    });
  }
  user = principal();
}

/** An element can be put into the head by ways that noteUse() does not see, such as `after()`. */
export function noteCreatedStyle(element: Element): void {
  owners.set(element, principal());
}

function lasts(element: Element): boolean {
  const owner = owners.get(element) ?? lasting;
  const { id, textContent } = element;
  return (
    owner.lasts || (!owner.file && lastingSnippetHas(id, element.getAttribute('href'), textContent))
  );
}

/** Forgets the switches so far, which were those of the swap. */
export function beginHead(): void {
  switches.takeRecords();
  switched.clear();
}

export function dropLeftoverHead(): void {
  const loading = all<HTMLLinkElement>('link[rel~=stylesheet i]:not([disabled])', document.head)
    .filter(({ sheet }) => !sheet)
    .map(loadOf);
  void dropLeftoverStyles(Promise.allSettled(loading));
}

export function trackHead(): Undo {
  const adders = ['append', 'appendChild', 'prepend', 'insertBefore', 'insertAdjacentHTML'];
  for (const parent of [document.head, root]) noticeUse(parent, adders, noteUse);
  switches.observe(document.head, {
    subtree: true,
    attributeFilter: ['media', 'disabled', 'href', 'rel'],
  });

  return () => {
    if (!seen.pageScript) return;
    settle();
    noteSwitches(switches.takeRecords());
    for (const element of outsideBody()) {
      const isServers = element.hasAttribute(assetMark);
      const isPages = !isServers && !lasts(element);
      // A link with `onload` only switches itself on so that it does not block rendering.
      if (isPages || (isServers && switched.has(element) && !element.hasAttribute('onload')))
        keepInEffect(element);
      if (isPages) element.remove();
      // No attribute shows this switch, so the sheet would pass for the next page's as it is.
      const { sheet } = element as Partial<LinkStyle>;
      if (isServers && sheet?.disabled && !element.matches('[disabled],[title]'))
        sheet.disabled = false;
    }
    // The swap switches the next page's stylesheets on in this task, also for a preview.
    queueMicrotask(beginHead);
  };
}
