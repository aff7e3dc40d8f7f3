name: RefreshLess
type: module
description: 'Makes clicks faster by showing the next page without a full page load. RefreshLess Debug checks it on your pages, and RefreshLess Report shows what visitors gain.'
package: Performance
core_version_requirement: ^11.3 || ^12
php: 8.3
configure: refreshless.settings
