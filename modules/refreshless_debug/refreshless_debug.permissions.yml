debug refreshless:
  title: 'See what RefreshLess does'
  description: 'Logs to the browser console, lists the libraries of each page, and turns JavaScript aggregation off for the user. Check this site needs it too.'
  restrict access: true
