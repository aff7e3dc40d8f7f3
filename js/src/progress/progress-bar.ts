import { emit } from '../events/emit.ts';
import { root } from '../support/dom.ts';
import { progressBarClass } from '../support/progress-bar.ts';
import { start } from '../support/start.ts';

const activeClass = `${progressBarClass}--active`;
const trickleInterval = 300;

let bar: HTMLElement | undefined;
let value = 0;
let waiting: number | undefined;
let trickling: number | undefined;

function setValue(newValue: number): void {
  const oldValue = value;
  value = newValue;
  bar?.style.setProperty('--refreshless-progress-bar-value', String(value));
  if (value !== oldValue) emit('progress-bar-value-changed', { value, oldValue });
}

/** A theme function may return an element or markup. */
function build(): HTMLElement {
  const themed = Drupal.theme('refreshlessProgressBar');
  return (
    typeof themed === 'string'
      ? document.createRange().createContextualFragment(themed).firstElementChild
      : themed
  ) as HTMLElement;
}

function show(): void {
  waiting = undefined;
  if (!emit('progress-bar-before-show', {}, { cancelable: true })) return;
  bar?.remove();
  bar = build();
  // The bar stands outside the body, which is about to be replaced.
  root.append(bar);
  setValue(0);
  // A layout gives the bar's CSS transitions a state to start from.
  bar.getBoundingClientRect();
  bar.classList.add(activeClass);

  const trickle = (): void => {
    setValue(value + (0.95 - value) / 8);
  };
  trickling = setInterval(trickle, trickleInterval);
  emit('progress-bar-active', {});
  emit('progress-bar-shown', {});
  trickle();
}

async function hide(fading: HTMLElement): Promise<void> {
  clearInterval(trickling);
  trickling = undefined;
  setValue(1);
  fading.classList.remove(activeClass);
  emit('progress-bar-inactive', {});
  // Only transitions are awaited: a theme may have given the bar an animation that never ends.
  await Promise.allSettled(
    fading
      .getAnimations()
      .filter((animation) => animation instanceof CSSTransition)
      .map(({ finished }) => finished),
  );
  if (bar !== fading) return;
  bar.remove();
  bar = undefined;
  emit('progress-bar-hidden', {});
}

/** Shows the bar if the navigation lasts. One bar lasts through overlapping navigations. */
export function startProgress(): void {
  const delay = start.turbo.config.drive.progressBarDelay;
  if (!trickling && delay >= 0) waiting ??= setTimeout(show, delay);
}

export function finishProgress(): void {
  clearTimeout(waiting);
  waiting = undefined;
  if (bar && trickling && emit('progress-bar-before-hide', {}, { cancelable: true }))
    void hide(bar);
}
