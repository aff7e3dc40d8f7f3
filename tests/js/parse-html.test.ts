import { expect, test } from '@jest/globals';
import { parseHtml } from '../../js/src/page/noscript.ts';

test('a noscript holds text, and does not end the head', () => {
  const page = parseHtml(
    '<head><NOSCRIPT id="a>b"><img src=x></NOSCRIPT><title>T</title></head><p><noscript><b>&amp;</b></noscript>',
  );
  expect(page.head.lastElementChild?.localName).toBe('title');
  expect(page.querySelector('img,b')).toBeNull();
  expect([...page.querySelectorAll('noscript')].map(({ textContent }) => textContent)).toEqual([
    '<img src=x>',
    '<b>&amp;</b>',
  ]);
});

test.each([
  '<p title="<noscript>">a</p><p title="</noscript>">b</p>',
  '<!-- <noscript> --><p>a</p><!-- </noscript> -->',
  '<script>"<noscript>a</noscript>"</script>',
  '<textarea><noscript>a</noscript></textarea>',
])('what only looks like a noscript is untouched: %s', (markup) => {
  const html = `<body>${markup}`;
  expect(parseHtml(html).body.innerHTML).toBe(
    new DOMParser().parseFromString(html, 'text/html').body.innerHTML,
  );
});

test('a noscript inside a template keeps its text', () => {
  const template = parseHtml('<template><noscript><i>a</i></noscript></template>').querySelector(
    'template',
  );
  expect(template?.content.textContent).toBe('<i>a</i>');
});
