refreshless:
  dependencies:
    - refreshless/refreshless
