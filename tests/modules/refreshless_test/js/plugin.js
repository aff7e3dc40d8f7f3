(window.runs ??= []).push('plugin');
jQuery.fn.counter = function () {
  return this.on('click', ({ target }) => target.textContent++);
};
