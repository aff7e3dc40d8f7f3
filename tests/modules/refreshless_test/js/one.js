(window.runs ??= []).push('one');

Drupal.behaviors.testOne = {
  attach(context, settings) {
    (window.steps ??= []).push(
      `attach one: ${document.querySelector('h1').innerText} ${settings.test?.name}`,
    );
    once('test-one', '.widget', context);
  },
  detach(context, settings, trigger) {
    window.steps.push(
      `${trigger} one: ${document.querySelector('h1').innerText} ${settings.test?.name}`,
    );
  },
};
