name: RefreshLess API test
type: module
description: 'Uses the PHP API of RefreshLess as another module would.'
package: Testing
dependencies:
  - refreshless:refreshless
