refreshless.messages:
  path: /refreshless/messages
  methods: [POST]
  defaults:
    _controller: Drupal\refreshless\Controller\MessageReceiptController
  requirements:
    # The receipt is the proof: it is secret, and tied to its user.
    _access: 'TRUE'
  options:
    _maintenance_access: true
