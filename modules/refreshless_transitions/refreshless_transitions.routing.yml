refreshless_transitions.settings:
  path: /admin/config/user-interface/refreshless-transitions
  defaults:
    _title: 'RefreshLess Transitions'
    _form: Drupal\refreshless_transitions\Form\SettingsForm
  requirements:
    _permission: 'administer refreshless'
