refreshless_transitions.settings:
  title: 'RefreshLess Transitions'
  description: 'Animates the change from one page to the next.'
  route_name: refreshless_transitions.settings
  parent: system.admin_config_ui
