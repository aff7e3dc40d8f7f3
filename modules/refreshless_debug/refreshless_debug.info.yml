name: RefreshLess Debug
type: module
description: 'Explains each navigation in the browser console, and names the scripts that outlast one or force a full load.'
package: Development
core_version_requirement: ^11.3
dependencies:
  - refreshless:refreshless
