name: RefreshLess Debug
type: module
description: 'Adds “Check this site”, which tells you whether your pages work with RefreshLess. Also explains each click in the browser’s console.'
package: Performance
core_version_requirement: ^11.3 || ^12
configure: refreshless_debug.check
dependencies:
  - refreshless:refreshless
