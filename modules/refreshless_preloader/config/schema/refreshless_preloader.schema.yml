refreshless_preloader.settings:
  type: config_object
  label: 'RefreshLess Preloader settings'
  constraints:
    FullyValidatable: ~
  mapping:
    selectors:
      type: sequence
      label: 'Links to preload'
      constraints:
        Count:
          max: 50
      sequence:
        type: string
        label: 'CSS selector'
        constraints:
          NotBlank: ~
          Length:
            max: 255
          Regex:
            pattern: '/^(?!.*[,>+~]$)(?:"[^"]*"|''[^'']*''|\\.|[^{};<@"''()\[\]\\]|(\((?:[^()]|(?1))*\))|\[[^\]]+\])+$/u'
            message: '%value is not a CSS selector.'
    budget:
      type: integer
      label: 'Limit for each page'
      constraints:
        Range:
          min: 1
          max: 10
