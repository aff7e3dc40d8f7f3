import { expect, test } from '@jest/globals';
import { fileName } from '../../js/src/downloads/file-name.ts';

test.each([
  ['attachment; filename=plain.txt ; size=1', 'plain.txt'],
  ['attachment; FILENAME="a; \\"b\\".csv"', 'a; "b".csv'],
  [`attachment; filename="x"; filename*=UTF-8''%E2%82%AC%201.txt`, '€ 1.txt'],
  [`attachment; filename*=iso-8859-1'en'%A3.txt`, '£.txt'],
  ['attachment; filename="rÃ©sumÃ©.pdf"', 'résumé.pdf'],
  ['attachment; filename="100%.txt"', '100%.txt'],
  ['attachment', 'last é.zip'],
])('%s is saved as %s', (disposition, name) => {
  expect(fileName(disposition, new URL('https://example.com/a/last%20%C3%A9.zip?b'))).toBe(name);
});
