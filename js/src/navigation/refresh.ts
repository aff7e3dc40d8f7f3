import type { Page } from '../page/page.ts';
import { showsPreview } from '../render/render.ts';
import { withoutFragment } from '../support/url.ts';
import type { Visit } from './visit.ts';

/** How a page is shown that may be a newer version of the one shown now. */
export function refreshOf(
  { url }: Page,
  { action, form, refresh, previewed }: Visit,
): { morphs: boolean; keepsPlace: boolean } {
  const isSameUrl = withoutFragment(url) === withoutFragment(location);
  if (showsPreview()) return { morphs: false, keepsPlace: !!previewed && isSameUrl };

  const isRefresh = action === 'replace' ? url.pathname === location.pathname : !!form && isSameUrl;
  const wish = (name: 'method' | 'scroll'): string | undefined =>
    refresh?.[name] ??
    document.querySelector<HTMLMetaElement>(`meta[name=turbo-refresh-${name}]`)?.content;
  const morphs = isRefresh && wish('method') === 'morph';
  return {
    morphs,
    keepsPlace: isRefresh && isSameUrl && !form && (morphs || wish('scroll') === 'preserve'),
  };
}
