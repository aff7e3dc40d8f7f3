administer refreshless:
  title: 'Administer RefreshLess'
  description: 'Choose who gets the next page without a full page load, where, and which pages may be fetched before a click. Visitors need no permission to get faster clicks.'
  restrict access: true
