jQuery(function () {
  document.body.dataset.started = 'yes';
});
