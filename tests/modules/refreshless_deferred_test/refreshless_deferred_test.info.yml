name: RefreshLess deferred work test
type: module
description: 'Counts the views of nodes after the response, in each way that Drupal has.'
package: Testing
dependencies:
  - refreshless:refreshless_effects_test
