import { create, root } from '../support/dom.ts';

const className = 'refreshless-downloads';

/** Tells of a file that is arriving in the page, since the browser cannot. See css/downloads.css. */
export class DownloadNotice {
  readonly #element = create('div');
  readonly #bar: HTMLProgressElement;
  readonly #status = create('p', { role: 'status' });

  /** `size` is 0 if it is unknown. */
  constructor(name: string, size: number, cancel: () => void) {
    const text = Drupal.t('Downloading !name', { '!name': name });
    this.#bar = create('progress', { 'aria-label': text, ...(size && { max: String(size) }) });
    const label = Object.assign(create('p'), { textContent: text });
    const button = Object.assign(create('button', { type: 'button' }), {
      textContent: Drupal.t('Cancel'),
    });
    button.addEventListener('click', cancel);
    this.#element.append(label, this.#bar, button, this.#status);
    // The list stands outside the body, which the next page replaces.
    const list =
      root.querySelector(`:root>.${className}`) ??
      root.appendChild(create('div', { class: className }));
    list.append(this.#element);
    Drupal.announce(Drupal.checkPlain(text));
  }

  showReceived(bytes: number): void {
    if (this.#bar.hasAttribute('max')) this.#bar.value = bytes;
  }

  showWaitingPage(isWaiting: boolean): void {
    this.#status.textContent = isWaiting
      ? Drupal.t('The next page opens when this file has arrived.')
      : '';
  }

  remove(): void {
    const list = this.#element.parentElement;
    this.#element.remove();
    if (!list?.firstChild) list?.remove();
  }
}
