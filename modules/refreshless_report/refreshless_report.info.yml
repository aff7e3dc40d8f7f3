name: RefreshLess Report
type: module
description: 'Shows how fast real visitors’ clicks are, and why some need a full load.'
package: Performance
core_version_requirement: ^11.3 || ^12
configure: refreshless_report.settings
dependencies:
  - refreshless:refreshless
