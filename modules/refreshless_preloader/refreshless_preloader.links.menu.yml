refreshless_preloader.settings:
  title: 'RefreshLess Preloader'
  description: 'Fetches the pages of marked links as they come into view.'
  route_name: refreshless_preloader.settings
  parent: system.admin_config_ui
