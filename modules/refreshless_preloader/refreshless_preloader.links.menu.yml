refreshless_preloader.settings:
  title: 'RefreshLess Preloader'
  description: 'Fetches the pages behind the links that you choose, before anyone clicks them.'
  route_name: refreshless_preloader.settings
  parent: system.admin_config_ui
