refreshless_api_test.request:
  path: /api-test/request
  defaults:
    _controller: Drupal\refreshless_api_test\ApiController::describeRequest
  requirements:
    _access: 'TRUE'
  options:
    _refreshless_prefetch: true

refreshless_api_test.kill:
  path: /api-test/kill
  defaults:
    _controller: Drupal\refreshless_api_test\ApiController::kill
  requirements:
    _access: 'TRUE'

refreshless_api_test.file:
  path: /api-test/file
  defaults:
    _controller: Drupal\refreshless_api_test\ApiController::file
  requirements:
    _access: 'TRUE'
