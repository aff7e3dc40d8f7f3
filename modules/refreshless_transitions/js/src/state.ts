export type State = 'initial' | 'hiding' | 'hidden' | 'revealing' | 'revealed';

export const root = document.documentElement;

let current: State = 'initial';

export function emit(name: string, detail: object = {}): void {
  root.dispatchEvent(new CustomEvent(`refreshless:page-${name}`, { bubbles: true, detail }));
}

export function state(): State {
  return current;
}

export function isOutOfView(): boolean {
  return current === 'hiding' || current === 'hidden';
}

export function setState(next: State): void {
  current = next;
  root.dataset.refreshlessPageTransitionState = next;
  if (next !== 'initial') emit(next);
}

/** One way of taking a page out of view and bringing the next into it. */
export interface Transition {
  /** Whether the transition starts with the request, rather than when the page is there. */
  startsEarly: boolean;
  hide(): Promise<unknown>;
  reveal(): Promise<unknown>;
}
