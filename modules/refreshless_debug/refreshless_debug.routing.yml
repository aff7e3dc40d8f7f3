refreshless_debug.check:
  path: /admin/config/user-interface/refreshless/check
  defaults:
    _title: 'Check this site'
    _form: Drupal\refreshless_debug\Form\CheckForm
  requirements:
    # The second permission brings the script that watches each page from inside.
    _permission: 'administer refreshless,debug refreshless'
  options:
    # The page must stay as it is while its remedies change the settings.
    _refreshless: false

refreshless_debug.remedy:
  path: /admin/config/user-interface/refreshless/check/remedy
  methods: [POST]
  defaults:
    _controller: Drupal\refreshless_debug\Check\RemedyController
  requirements:
    _permission: 'administer refreshless'
    _csrf_request_header_token: 'TRUE'
