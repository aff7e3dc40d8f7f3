name: RefreshLess examples
type: module
description: 'The examples of the docs, which the tests run and the demo shows.'
package: Testing
dependencies:
  - refreshless:refreshless
