refreshless_test.fixture:
  path: /fixture/{id}
  defaults: &fixture
    _controller: Drupal\refreshless_test\Controller\FixtureController::answer
    _refreshless_test_fixture: true
  requirements:
    _access: 'TRUE'

refreshless_test.admin_fixture:
  path: /admin/fixture/{id}
  defaults: *fixture
  requirements:
    _access: 'TRUE'

refreshless_test.log_in:
  path: /log-in-as/{name}
  defaults:
    _controller: Drupal\refreshless_test\Controller\FixtureController::logIn
  requirements:
    _access: 'TRUE'

refreshless_test.safe_fixture:
  path: /safe/fixture/{id}
  defaults: *fixture
  requirements:
    _access: 'TRUE'
  options:
    _refreshless_prefetch: true

refreshless_test.opted_out_fixture:
  path: /opted-out/fixture/{id}
  defaults: *fixture
  requirements:
    _access: 'TRUE'
  options:
    _refreshless: false
