// A second run would be a SyntaxError, as with core's dialog.js.
class TestTwo {}
window.TestTwo = TestTwo;
(window.runs ??= []).push('two');

Drupal.behaviors.testTwo = {
  attach() {
    document.body.dataset.two = 'attached';
  },
};
