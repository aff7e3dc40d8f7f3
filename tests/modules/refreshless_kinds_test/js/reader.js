/* global presses: writable, queue, press, deep, rest, Widget, load */
/* exported presses */
presses = 10;
window.read = [queue, press(), deep, rest, typeof Widget, typeof load, name, typeof Object];
