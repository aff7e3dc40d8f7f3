view refreshless report:
  title: 'View the RefreshLess report'
  description: 'Shows the times of visitors’ clicks, and the pages and libraries that need full loads.'
