administer refreshless:
  title: 'Administer RefreshLess'
  description: 'Decide where pages load without a refresh, and which may be fetched ahead of a click.'
  restrict access: true
