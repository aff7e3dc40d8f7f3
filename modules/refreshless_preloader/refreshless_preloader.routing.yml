refreshless_preloader.settings:
  path: /admin/config/user-interface/refreshless-preloader
  defaults:
    _title: 'RefreshLess Preloader'
    _form: Drupal\refreshless_preloader\Form\SettingsForm
  requirements:
    _permission: 'administer refreshless'
