name: RefreshLess Transitions
type: module
description: 'Animates the change from one page to the next.'
package: Performance
core_version_requirement: ^11.3 || ^12
configure: refreshless_transitions.settings
dependencies:
  - refreshless:refreshless
