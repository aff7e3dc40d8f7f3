refreshless_report.page:
  title: 'RefreshLess'
  description: 'See how fast real visitors’ clicks are, and why some need a full load.'
  route_name: refreshless_report.page
  parent: system.admin_reports

refreshless_report.settings:
  title: 'RefreshLess Report'
  description: 'Choose how many visitors are measured, and how many browse without RefreshLess.'
  route_name: refreshless_report.settings
  parent: system.admin_config_ui
