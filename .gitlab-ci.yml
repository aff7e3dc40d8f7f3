# drupal.org's jobs. `npm test` runs the browser tests and this project's linters.
include:
  - project: $_GITLAB_TEMPLATES_REPO
    ref: $_GITLAB_TEMPLATES_REF
    file:
      - /includes/include.drupalci.main.yml
      - /includes/include.drupalci.variables.yml
      - /includes/include.drupalci.workflows.yml

variables:
  # The test of updating takes the released code from the history.
  GIT_DEPTH: '0'
  # drupal.org's ESLint and Stylelint jobs apply core's rules, which do not fit
  # files that are built from TypeScript.
  SKIP_ESLINT: '1'
  SKIP_STYLELINT: '1'
