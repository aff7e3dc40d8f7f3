name: RefreshLess
type: module
description: 'Navigates the site without full page loads. To check that your pages work with it, also install RefreshLess Debug.'
package: Performance
core_version_requirement: ^11.3 || ^12
php: 8.3
configure: refreshless.settings
