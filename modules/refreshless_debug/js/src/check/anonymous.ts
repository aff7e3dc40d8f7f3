import { create } from '../../../../../js/src/support/dom.ts';

// A `credentialless` frame has none of the owner's cookies or storage. All such frames of the
// check's page share a set of their own, which goes with that page. See src/Check/AnonymousPass.php.

/** What makes requests and keeps values as one visitor. */
export type Session = Pick<Window, 'fetch' | 'sessionStorage'>;

/** An empty frame with an anonymous visitor's cookies and the pass, if the browser has such frames. */
export function anonymousSession(pass: string): Session | undefined {
  const frame = create('iframe', { credentialless: '', hidden: '' });
  const opened = document.body.appendChild(frame).contentWindow;
  if (!opened || Reflect.get(opened, 'credentialless') !== true) {
    frame.remove();
    return undefined;
  }
  const secure = location.protocol === 'https:' ? '; Secure' : '';
  opened.document.cookie = `${pass}; Path=/; SameSite=Strict${secure}`;
  return opened;
}
