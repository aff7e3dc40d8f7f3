import { create, root } from '../support/dom.ts';

/** Has the browser send entries that no server has taken yet: by POST, given an encoding. */
export function submitInFull(
  url: URL,
  entries: FormData,
  enctype: string | false,
  charset = '',
): void {
  const form = create('form', {
    action: url.href,
    ...(enctype !== false && { method: 'post', enctype }),
    'accept-charset': charset,
    target: '_self',
    hidden: '',
  });
  form.addEventListener('formdata', ({ formData }) => {
    for (const entry of entries) formData.append(...entry);
  });
  root.append(form);
  form.submit();
}
