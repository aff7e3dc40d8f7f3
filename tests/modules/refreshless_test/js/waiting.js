document.addEventListener('DOMContentLoaded', () => {
  document.body.dataset.started = 'yes';
});
