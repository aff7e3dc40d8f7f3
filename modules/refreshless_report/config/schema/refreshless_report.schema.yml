refreshless_report.settings:
  type: config_object
  label: 'RefreshLess Report settings'
  constraints:
    FullyValidatable: ~
  mapping:
    sample:
      type: integer
      label: 'Percentage of tabs to measure'
      constraints:
        Range:
          min: 0
          max: 100
    control:
      type: integer
      label: 'Percentage of tabs that run without RefreshLess'
      constraints:
        Range:
          min: 0
          max: 100
