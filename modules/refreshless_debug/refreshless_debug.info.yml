name: RefreshLess Debug
type: module
description: 'Explains each navigation in the browser console, and names scripts that will not survive one.'
package: Development
core_version_requirement: ^11.3
dependencies:
  - refreshless:refreshless
