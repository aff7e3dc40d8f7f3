refreshless_transitions.settings:
  title: 'RefreshLess Transitions'
  description: 'Fades between pages, or uses view transitions.'
  route_name: refreshless_transitions.settings
  parent: system.admin_config_ui
