window.foundApi = typeof Drupal.RefreshLess?.visit;
