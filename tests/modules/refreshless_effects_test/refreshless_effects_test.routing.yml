refreshless_effects_test.counts:
  path: /effects
  defaults:
    _controller: Drupal\refreshless_effects_test\Effects::counts
  requirements:
    _access: 'TRUE'

entity.date_format.canonical:
  path: /date-format/{date_format}
  defaults:
    _controller: Drupal\refreshless_effects_test\Effects::counts
  requirements:
    _access: 'TRUE'
