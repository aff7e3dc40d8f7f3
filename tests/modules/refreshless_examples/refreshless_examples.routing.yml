refreshless_examples.overview:
  path: /examples
  defaults:
    _title: 'Examples'
    _controller: Drupal\refreshless_examples\ExamplesController::overview
  requirements:
    _permission: 'access content'

refreshless_examples.hours:
  path: /examples/hours
  defaults:
    _title: 'Opening hours'
    _controller: Drupal\refreshless_examples\ExamplesController::hours
  requirements:
    _permission: 'access content'

refreshless_examples.subscribe:
  path: /examples/subscribe
  defaults:
    _title: 'Subscribe'
    _controller: Drupal\refreshless_examples\ExamplesController::subscribe
  requirements:
    _permission: 'access content'

refreshless_examples.notes:
  path: /examples/notes
  defaults:
    _title: 'Notes'
    _form: Drupal\refreshless_examples\NotesForm
  requirements:
    _permission: 'access content'
  options:
    no_cache: true

refreshless_examples.clock:
  path: /examples/clock
  defaults:
    _title: 'Clock'
    _controller: Drupal\refreshless_examples\ExamplesController::clock
  requirements:
    _permission: 'access content'
  options:
    _refreshless_morph: true
    no_cache: true
