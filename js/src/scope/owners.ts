/** Whose an effect is: one file's on one page, or that of the scripts that last. */
export interface Owner {
  /** Empty for inline scripts, which a stack trace cannot tell apart. */
  file: string;
  /** Set for lasting scripts. Their effects are never undone. */
  lasts: boolean;
  /** Aborts when the owner's page is left. A page that wakes gets a new one. */
  controller: AbortController;
  /** The script has asked for DOMContentLoaded, `load` or jQuery's ready. */
  waits?: boolean;
  /** The answers that have come while the owner's page was set aside. */
  held?: (() => void)[];
}

/** Puts an effect back, when the visitor returns to its page. */
export type Redo = () => void;

/** Undoes one kind of effect for the page that is being left. */
export type Undo = () => Redo;

/** One redo for several, in their order. */
export function redoAll(redos: Redo[]): Redo {
  return () => {
    for (const redo of redos) redo();
  };
}

/** An error made at each abort would keep the page in memory through its stack. */
const reason = 'The page was left.';

export function newOwner(file: string, lasts: boolean): Owner {
  return { file, lasts, controller: new AbortController() };
}

export const lasting = newOwner('', true);

/** A lasting script that has come with this page, and has yet to hear its document's events. */
export const arriving = newOwner('', true);

/** A script of a page that has been left. It can still be called, as by a late `fetch()`. */
export const departed = newOwner('', false);
departed.controller.abort(reason);

const owners = new Map<string, Owner>();

let page = 0;

/** Counts the pages of this document. */
export function pageNumber(): number {
  return page;
}

/** The owner for a file of the page now shown. Without a file, for its inline and unknown code. */
export function pageOwner(file = ''): Owner {
  const owner = owners.get(file) ?? newOwner(file, false);
  owners.set(file, owner);
  return owner;
}

export function isAsleep({ controller }: Owner): boolean {
  return controller.signal.aborted;
}

/** Ends the page's owners, and gives those that do not last. */
export function endOwners(): Owner[] {
  const ended = [...owners.values()].filter(({ lasts }) => !lasts);
  for (const { controller } of ended) controller.abort(reason);
  owners.clear();
  page++;
  return ended;
}

export function wakeOwners(ended: Owner[]): void {
  for (const owner of ended) {
    owner.controller = new AbortController();
    owners.set(owner.file, owner);
    for (const answer of owner.held?.splice(0) ?? []) answer();
  }
}
