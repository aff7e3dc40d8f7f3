Drupal.behaviors.testLeaky = {
  attach() {
    addEventListener('resize', () => {});
    jQuery(window).on('scroll.leaky', () => {});
    setInterval(() => {}, 60000);
  },
};
