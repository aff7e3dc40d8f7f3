name: RefreshLess test theme
type: theme
description: 'Extends the old library, and has a script that waits for the document.'
package: Testing
base theme: stark
libraries:
  - refreshless_test/waiting_once
libraries-extend:
  refreshless_turbo/refreshless:
    - refreshless_test/three
