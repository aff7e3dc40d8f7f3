refreshless.settings:
  title: 'RefreshLess'
  description: 'Choose where the site navigates without full page loads.'
  route_name: refreshless.settings
  parent: system.admin_config_ui
