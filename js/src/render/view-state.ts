import { all, unshadowed } from '../support/dom.ts';
import { scrollTo } from '../support/viewport.ts';

/** An animation starts again when its element comes back. One that had ended must not. */
function finishAnimations(scope: Element): void {
  for (const animation of scope.getAnimations({ subtree: true })) {
    const end = animation.effect?.getComputedTiming().endTime;
    if (Number.isFinite(end) && animation.playbackRate) animation.finish();
  }
}

/** What elements lose as they are taken out of the document. */
export class ViewState {
  readonly #scope: HTMLElement;
  #panes: [Element, left: number, top: number][] = [];
  #playing: HTMLMediaElement[];
  #paused: HTMLMediaElement[];
  readonly #modals: HTMLDialogElement[];
  readonly #popovers: HTMLElement[];
  readonly #focused?: HTMLElement;
  readonly #showsFocus: boolean;

  constructor(scope: HTMLElement) {
    this.#scope = scope;
    for (const pane of [scope, ...all('*', scope)]) {
      const { scrollLeft, scrollTop } = pane;
      if (scrollLeft || scrollTop) this.#panes.push([pane, scrollLeft, scrollTop]);
    }
    const media = all<HTMLMediaElement>('video,audio', scope);
    // As in a browser's cache, sound does not start again by itself.
    this.#playing = media.filter(({ paused, muted }) => !paused && muted);
    this.#paused = media.filter((one) => one.currentTime && !this.#playing.includes(one));
    this.#modals = all('dialog:modal', scope);
    this.#popovers = all('[popover]:is(:popover-open)', scope);
    const focused = document.activeElement as HTMLElement | null;
    if (focused && focused !== scope && scope.contains(focused))
      this.#focused = unshadowed(focused);
    this.#showsFocus = !!this.#focused?.matches(':focus-visible');
  }

  /** Call it once the kept elements have moved on. They stay in the document, and lose nothing. */
  forgetMoved(): void {
    this.#paused = this.#paused.filter((media) => this.#scope.contains(media));
    this.#playing = this.#playing.filter((media) => this.#scope.contains(media));
    this.#panes = this.#panes.filter(([pane]) => this.#scope.contains(pane));
  }

  /** Call it when the elements are back, and behaviours have attached. */
  restore(): void {
    const isBack = (element: Element): boolean => this.#scope.contains(element);
    for (const dialog of this.#modals.filter(isBack)) {
      if (!dialog.open || dialog.matches(':modal')) continue;
      dialog.removeAttribute('open');
      dialog.showModal();
    }
    for (const popover of this.#popovers.filter(isBack))
      if (popover.popover) popover.togglePopover(true);
    for (const media of this.#paused) media.pause();
    for (const media of this.#playing.filter(isBack)) media.play().catch(() => undefined);
    this.#focused?.focus({ preventScroll: true, focusVisible: this.#showsFocus });
    for (const [pane, left, top] of this.#panes) scrollTo([left, top], unshadowed(pane));
    finishAnimations(this.#scope);
  }
}
