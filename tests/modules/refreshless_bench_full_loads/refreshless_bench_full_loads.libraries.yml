leave:
  js: { js/leave.js: {} }
  refreshless: { full_load: leave }
enter:
  js: { js/enter.js: {} }
  refreshless: { full_load: enter }
