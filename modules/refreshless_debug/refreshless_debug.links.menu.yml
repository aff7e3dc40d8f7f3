refreshless_debug.check:
  title: 'Check this site'
  description: 'See whether pages are the same after a click as after a full load.'
  route_name: refreshless_debug.check
  parent: refreshless.settings
