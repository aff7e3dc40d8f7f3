import { morphBodyElements } from '@hotwired/turbo';

export function morphBodies(current: HTMLElement, next: HTMLElement): void {
  morphBodyElements(current, next);
}
