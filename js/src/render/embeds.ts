import { all } from '../support/dom.ts';

let release: (() => void)[] = [];

/** Keeps what a preview embeds from loading, since the fresh page loads it again. */
export function holdEmbeds(preview: HTMLElement): void {
  for (const stream of all('turbo-stream,turbo-stream-source', preview)) {
    const place = document.createComment('');
    stream.replaceWith(place);
    release.push(() => {
      place.replaceWith(stream);
    });
  }
  for (const embed of all('iframe,embed,object,turbo-frame', preview)) {
    for (const name of ['onload', 'src', 'srcdoc', 'data']) {
      const value = embed.getAttribute(name);
      if (value === null) continue;
      embed.removeAttribute(name);
      release.push(() => {
        embed.setAttribute(name, value);
      });
    }
  }
}

/** Call the result when the preview has gone. An embed in a kept element then loads. */
export function takeHeldEmbeds(): () => void {
  const held = release;
  release = [];
  return () => {
    for (const restore of held) restore();
  };
}
