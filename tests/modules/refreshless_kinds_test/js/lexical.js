/* eslint no-redeclare: off */
/* exported Object, Widget, load, press, line, deep, rest */
'use strict';

const queue = window.queue || [];
window.queue = queue;
window.early = 'set before';
const early = window.early;
let presses = 0;
const { name, nested: [, deep = 'deep'] = [], ...rest } = { name: 'hidden', other: 1 };
const Object = 'shadowed';
class Widget {}
async function load() {}
function press() {
  return ++presses;
}
function line() {
  return /:(\d+):\d+/.exec(new Error().stack)[1];
}
queue.push(early, name); // The file ends in a comment.
