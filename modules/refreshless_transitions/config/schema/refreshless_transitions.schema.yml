refreshless_transitions.settings:
  type: config_object
  label: 'RefreshLess Transitions settings'
  constraints:
    FullyValidatable: ~
  mapping:
    method:
      type: string
      label: 'Transition'
      constraints:
        Choice:
          choices: [fade, view_transition]
