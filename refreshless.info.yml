name: RefreshLess
type: module
description: 'Navigates the site without full page loads.'
package: Performance
core_version_requirement: ^11.3 || ^12
php: 8.3
configure: refreshless.settings
