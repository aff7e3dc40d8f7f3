name: RefreshLess Preloader
type: module
description: 'Fetches the pages behind the links that you choose, before anyone clicks them.'
package: Performance
core_version_requirement: ^11.3 || ^12
configure: refreshless_preloader.settings
dependencies:
  - refreshless:refreshless
