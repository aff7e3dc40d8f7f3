block.block.*.third_party.refreshless:
  type: mapping
  label: 'RefreshLess settings'
  constraints:
    FullyValidatable: ~
  mapping:
    lazy:
      type: boolean
      label: 'Load when it comes into view'

views.view.*.third_party.refreshless:
  type: mapping
  label: 'RefreshLess settings'
  constraints:
    FullyValidatable: ~
  mapping:
    framed_displays:
      type: sequence
      label: 'Displays that are kept in a frame'
      orderby: value
      sequence:
        type: machine_name
        label: 'Display ID'
