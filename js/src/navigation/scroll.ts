export type Position = [left: number, top: number];

export function scrollTo([left, top]: Position): void {
  window.scrollTo({ left, top, behavior: 'instant' });
}
